/**
 * The tiered node store: regions of fixed-width records, kept in RAM, LMDB and RocksDB. Internal.
 *
 * <p>It knows records and regions, and nothing of alignment. No other package may know where a
 * region lives.
 */
@NullMarked
package dev.tierstar.storage;

import org.jspecify.annotations.NullMarked;
