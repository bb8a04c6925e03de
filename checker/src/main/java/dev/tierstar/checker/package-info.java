/**
 * Checks certificates, as docs/certificate-format.md defines them. Start reading at {@code Steps}.
 * A plain sum is kept small by the ranges of what is read, or by {@code PairTable}'s constructor.
 */
package dev.tierstar.checker;
