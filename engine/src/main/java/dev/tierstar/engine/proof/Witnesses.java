package dev.tierstar.engine.proof;

import dev.tierstar.heuristics.TableStore;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.Base64;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Keeps the witnesses of a proof's steps in the store. Its {@link Claims} guard it. */
final class Witnesses {
  static final Supplier<int[]> NONE = () -> new int[0];

  /** Null if none are kept. */
  private final @Nullable TableStore store;

  // A search gives the same witness for each rise of its bound.
  private int[] last = {};
  private Step.@Nullable Kept lastKept;

  Witnesses(@Nullable TableStore store) {
    this.store = store;
  }

  /** Returns a step with its witness, and drops that of any step whose place it takes. */
  Step keep(Step step, Supplier<int[]> witness, @Nullable Step replaced) {
    if (store == null) {
      return step;
    }
    int[] numbers = witness.get();
    Step.Kept old = replaced == null ? null : replaced.witness();
    if (numbers == last && old != null && old.equals(lastKept)) {
      return step.with(old);
    } else if (old != null && old.numbers() == null) {
      store.remove(old.table());
    }
    if (numbers.length == 0) {
      return step;
    }
    last = step.rule() == Step.Rule.SEARCH ? numbers : new int[0];
    lastKept = new Step.Kept(store.put(numbers, numbers.length), null);
    return step.with(lastKept);
  }

  /** Returns a step's witness, which is empty if it has none. */
  int[] of(Step step) {
    Step.Kept kept = step.witness();
    if (kept == null || store == null) {
      return new int[0];
    } else if (kept.numbers() == null) {
      return store.get(kept.table(), new int[0]);
    }
    IntBuffer buffer = ByteBuffer.wrap(Base64.getDecoder().decode(kept.numbers())).asIntBuffer();
    int[] numbers = new int[buffer.remaining()];
    buffer.get(numbers);
    return numbers;
  }

  /** Returns a step that holds its own witness. */
  Step selfContained(Step step) {
    int[] numbers = of(step);
    ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * numbers.length);
    bytes.asIntBuffer().put(numbers);
    return step.with(
        numbers.length == 0
            ? null
            : new Step.Kept(-1, Base64.getEncoder().encodeToString(bytes.array())));
  }
}
