/**
 * Writes a problem and its proof as a certificate. It only copies what the proof has kept, and
 * knows nothing of the schedule or of the checker.
 */
@NullMarked
package dev.tierstar.engine.certificate;

import org.jspecify.annotations.NullMarked;
