package dev.tierstar.engine.bestfirst.layout;

import java.util.Optional;
import java.util.stream.Stream;

/**
 * The forms that a best-first search's regions can have. Their names are part of the store format.
 */
public enum Form {
  /** Linked records, in buckets of any numbering. Such stores are read, and no longer written. */
  BEST_FIRST(true),
  /** Records without links, in {@link Buckets}. */
  BEST_FIRST_SLABS(false),
  /** Linked records, in {@link Buckets}. */
  BEST_FIRST_LINKED_SLABS(true);

  public final boolean linked;

  Form(boolean linked) {
    this.linked = linked;
  }

  public static Form of(Nodes nodes) {
    return nodes.linked ? BEST_FIRST_LINKED_SLABS : BEST_FIRST_SLABS;
  }

  /** Returns the form that a checkpoint's kind names, if it is a best-first search's. */
  public static Optional<Form> named(String kind) {
    return Stream.of(values()).filter(form -> form.name().equals(kind)).findFirst();
  }
}
