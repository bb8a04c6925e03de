package dev.tierstar.engine.proof;

import static java.util.Objects.requireNonNull;

import dev.tierstar.heuristics.Relaxation;
import dev.tierstar.heuristics.TableStore;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Some of a subproblem's alignments, and the relaxation that covers them: on the heap, in the
 * store, or both.
 */
final class BranchNode {
  private static final long UNSAVED = -1;

  private final TableStore store;
  private final Function<int[], Relaxation> reader;
  private @Nullable Relaxation held;
  private long table;

  final int claim;

  BranchNode(
      TableStore store, Function<int[], Relaxation> reader, int claim, Relaxation relaxation) {
    this(store, reader, new SavedProof.BranchNode(claim, UNSAVED));
    this.held = relaxation;
  }

  BranchNode(TableStore store, Function<int[], Relaxation> reader, SavedProof.BranchNode saved) {
    this.store = store;
    this.reader = reader;
    this.table = saved.table();
    this.claim = saved.claim();
  }

  /** Returns another branch node of the same subproblem. */
  BranchNode sibling(int otherClaim, Relaxation relaxation) {
    return new BranchNode(store, reader, otherClaim, relaxation);
  }

  Relaxation read() {
    return held != null ? held : reader.apply(store.get(table, new int[0]));
  }

  /** Returns the relaxation, to be worked on. What was saved of it is then out of date. */
  Relaxation take() {
    Relaxation relaxation = read();
    held = relaxation;
    dropSaved();
    return relaxation;
  }

  SavedProof.BranchNode save() {
    if (table == UNSAVED) {
      int[] data = requireNonNull(held).save();
      table = store.put(data, data.length);
    }
    return new SavedProof.BranchNode(claim, table);
  }

  /** Leaves the relaxation to the store alone. */
  void release() {
    save();
    held = null;
  }

  long bytes() {
    return held == null ? 0 : held.bytes();
  }

  /** Removes its tables from the store. */
  void drop() {
    if (held != null) {
      held.drop();
    }
    dropSaved();
  }

  private void dropSaved() {
    if (table != UNSAVED) {
      store.remove(table);
      table = UNSAVED;
    }
  }
}
