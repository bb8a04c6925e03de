/**
 * Many families on Spark, each as a task of its own. Internal.
 *
 * <p>The driver reads and writes every file. The package knows nothing of the distributed sweep.
 */
@NullMarked
package dev.tierstar.cluster.batch;

import org.jspecify.annotations.NullMarked;
