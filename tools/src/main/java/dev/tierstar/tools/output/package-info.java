/**
 * Tables and HTML pages. Internal.
 *
 * <p>It returns text, and never prints.
 */
@NullMarked
package dev.tierstar.tools.output;

import org.jspecify.annotations.NullMarked;
