/**
 * Tables, HTML pages, and the files that results go to. Internal.
 *
 * <p>It writes only where it is told to.
 */
@NullMarked
package dev.tierstar.tools.output;

import org.jspecify.annotations.NullMarked;
