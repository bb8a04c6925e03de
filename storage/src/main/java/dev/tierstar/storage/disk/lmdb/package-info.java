/**
 * The LMDB tier. Internal.
 *
 * <p>It keeps entries of bytes, and knows nothing of their content. No other package names its
 * library.
 */
@NullMarked
package dev.tierstar.storage.disk.lmdb;

import org.jspecify.annotations.NullMarked;
