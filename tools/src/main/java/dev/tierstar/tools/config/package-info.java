/**
 * Files of options. Internal.
 *
 * <p>The engine decides what an option means.
 */
@NullMarked
package dev.tierstar.tools.config;

import org.jspecify.annotations.NullMarked;
