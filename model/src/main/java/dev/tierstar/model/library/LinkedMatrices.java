package dev.tierstar.model.library;

import static java.util.Objects.requireNonNull;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Matrices of linked pairs in an array store, each as a whole. Any number of threads may put them,
 * and once they are {@linkplain #seal sealed}, get them.
 *
 * <p>A store keeps some hundred bytes in RAM for each array. So in a vast family, matrices that
 * come one after another share an array, and are best read in about that order too.
 */
public final class LinkedMatrices {
  private static final int BUNDLE = 8;

  private final Links links;
  private final ArrayStore arrays;
  private final boolean bundles;

  // By the sequence of the rows and the other's rank: the matrix's array, and its start there.
  private final ArrayStore.@Nullable Item[][] items;
  private final int[][] starts;

  private List<Waiting> waiting = new ArrayList<>();

  private record Waiting(int own, int rank, SparseMatrix matrix) {}

  public LinkedMatrices(Links links, ArrayStore arrays) {
    this.links = links;
    this.arrays = arrays;
    this.bundles = links.sequences() > Grouping.VAST;
    this.items = new ArrayStore.Item[links.sequences()][];
    this.starts = new int[items.length][];
    for (int own = 0; own < items.length; own++) {
      items[own] = new ArrayStore.Item[links.circle(own).length];
      starts[own] = new int[items[own].length];
    }
  }

  /** Takes the matrix that has a row for each residue of {@code own}. */
  public void put(int own, int other, SparseMatrix matrix) {
    int rank = links.rank(own, other);
    if (!bundles) {
      items[own][rank] = arrays.keepInTurn(matrix.toArray());
      return;
    }
    List<Waiting> full = List.of();
    synchronized (this) {
      waiting.add(new Waiting(own, rank, matrix));
      if (waiting.size() == BUNDLE) {
        full = waiting;
        waiting = new ArrayList<>();
      }
    }
    keep(full);
  }

  /** Says that all have been put. */
  public synchronized void seal() {
    keep(waiting);
    waiting.clear();
  }

  public SparseMatrix get(int own, int other) {
    int rank = links.rank(own, other);
    int[] data = requireNonNull(items[own][rank]).get();
    return bundles ? SparseMatrix.within(data, starts[own][rank]) : new SparseMatrix(data);
  }

  /** Frees their room in the array store. */
  public void drop() {
    Stream.of(items).flatMap(Stream::of).filter(Objects::nonNull).forEach(ArrayStore.Item::drop);
  }

  private void keep(List<Waiting> bundle) {
    if (bundle.isEmpty()) {
      return;
    }
    IntBuffer all =
        IntBuffer.allocate(bundle.stream().mapToInt(each -> each.matrix.toArray().length).sum());
    for (Waiting each : bundle) {
      starts[each.own][each.rank] = all.position();
      all.put(each.matrix.toArray());
    }
    ArrayStore.Item item = arrays.keep(all.array());
    bundle.forEach(each -> items[each.own][each.rank] = item);
  }
}
