package dev.tierstar.engine.bestfirst.layout;

import dev.tierstar.engine.search.ResumePoint;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The forms that a best-first search's regions can have. Their names are part of the store format.
 */
public enum Form {
  /** Linked records, in buckets of any numbering. Such stores are read, and no longer written. */
  BEST_FIRST(Nodes.Links.ANCESTOR),
  /** Records without links, in {@link Buckets}. */
  BEST_FIRST_SLABS(Nodes.Links.NONE),
  /** Linked records, in {@link Buckets}. */
  BEST_FIRST_LINKED_SLABS(Nodes.Links.ANCESTOR),
  /** Records that link to the middle of their paths, in {@link Buckets}. */
  FRONTIER_SLABS(Nodes.Links.MIDDLE);

  public final Nodes.Links links;

  Form(Nodes.Links links) {
    this.links = links;
  }

  public static Form of(Nodes nodes) {
    return switch (nodes.links) {
      case NONE -> BEST_FIRST_SLABS;
      case ANCESTOR -> BEST_FIRST_LINKED_SLABS;
      case MIDDLE -> FRONTIER_SLABS;
    };
  }

  /** Returns the position of a search in this form, for which the regions say all but its limit. */
  public ResumePoint within(long limit) {
    return new ResumePoint(name(), limit, 0, 0, 0, 0);
  }

  /** Returns the form that a checkpoint's kind names, if it is a best-first search's. */
  public static Optional<Form> named(String kind) {
    return Stream.of(values()).filter(form -> form.name().equals(kind)).findFirst();
  }
}
