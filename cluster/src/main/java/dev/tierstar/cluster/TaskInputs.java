package dev.tierstar.cluster;

import dev.tierstar.engine.checkpoint.Descriptor;
import dev.tierstar.engine.sweep.Layers;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.model.lattice.Problem;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** All that a task needs besides its blocks. It is broadcast once. */
final class TaskInputs implements Serializable {
  private static final long serialVersionUID = 1;

  private final String descriptor;
  private final Bound bound;
  private transient @Nullable Problem problem;
  private transient @Nullable Layers layers;

  TaskInputs(Descriptor descriptor, Bound bound) {
    this.descriptor = descriptor.toJson();
    this.bound = bound;
  }

  Bound bound() {
    return bound;
  }

  synchronized Problem problem() {
    if (problem == null) {
      problem = Descriptor.parse(descriptor).problem();
    }
    return problem;
  }

  synchronized Layers layers() {
    if (layers == null) {
      layers = new Layers(problem(), false);
    }
    return layers;
  }
}
