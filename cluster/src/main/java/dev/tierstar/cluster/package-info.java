/**
 * The sweep on Apache Spark. It moves packed blocks between tasks and files; what a layer's
 * expansion does is the engine's business, and only {@code ClusterCommand} knows of options.
 */
@NullMarked
package dev.tierstar.cluster;

import org.jspecify.annotations.NullMarked;
