package dev.tierstar.posteriors;

import com.carrotsearch.hppc.IntArrayList;
import dev.tierstar.model.Alphabet;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.ArrayStore;
import dev.tierstar.model.library.Links;
import dev.tierstar.model.library.SparseMatrix;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Takes a family through both rounds. A round's pairs are one <em>stage</em>, and so is each pass.
 */
final class Rounds {
  private static final int OF_FIRST_ROUND = 1 + Round.FIRST_PASSES;
  private static final int ALL = OF_FIRST_ROUND + 1 + Round.LATER_PASSES;

  /** An array of a stage takes no more pairs once it has so many ints. */
  private static final int FULL = 1 << 18;

  private final Round first;
  private final Alphabet alphabet;
  private final ArrayStore arrays;
  private final Workers workers;

  Rounds(Round first, ArrayStore arrays, Workers workers) {
    this.first = first;
    this.alphabet = first.emissions.alphabet;
    this.arrays = arrays;
    this.workers = workers;
  }

  /** A stage that was kept by a release that chose other pairs is of no use. */
  Evidence last(PartialWeights.Keeper keeper) {
    int family = family();
    Optional<PartialWeights> kept =
        keeper.recovered().filter(partial -> partial.family() == family && partial.stages() <= ALL);
    Evidence found = kept.isPresent() ? read(kept.get()) : null;
    for (int done = kept.map(PartialWeights::stages).orElse(0);
        found == null || done < ALL;
        done++) {
      Evidence next =
          found == null ? first.paired(parameters(1), arrays, workers) : after(found, done);
      keeper.reached(new PartialWeights(done + 1, family, sink -> write(next, sink)));
      found = next;
    }
    return found;
  }

  /** Returns the stage that follows so many, and drops the last of those. */
  private Evidence after(Evidence found, int done) {
    if (done != OF_FIRST_ROUND || found.links.count() == 0) {
      return first.passed(found, arrays, workers);
    }
    Evidence paired = first.next(found).paired(parameters(done + 1), arrays, workers);
    found.drop();
    return paired;
  }

  private Parameters parameters(int stage) {
    return Parameters.fitted(alphabet, stage <= OF_FIRST_ROUND ? 1 : 2);
  }

  private int family() {
    int hash = 0;
    for (int own = 0; own < first.encoded.size(); own++) {
      hash = 31 * hash + Arrays.hashCode(first.encoded.get(own).codes());
      hash = 31 * hash + Arrays.hashCode(first.links.after(own));
    }
    return hash;
  }

  /** Each pair has its two sequences, and then its matrix. */
  private static void write(Evidence found, Consumer<int[]> sink) {
    IntArrayList array = new IntArrayList();
    found.links.forEachByNeighbourhood(
        Workers.SERIAL,
        (own, other) -> {
          if (array.size() >= FULL) {
            sink.accept(array.toArray());
            array.elementsCount = 0;
          }
          array.add(own, other);
          array.add(found.matrix(own, other).toArray());
        });
    sink.accept(array.toArray());
  }

  private Evidence read(PartialWeights partial) {
    Evidence.Builder evidence = new Evidence.Builder(first.encoded, first.links, arrays);
    IntArrayList[] partners =
        IntStream.range(0, first.encoded.size())
            .mapToObj(own -> new IntArrayList())
            .toArray(IntArrayList[]::new);
    partial
        .arrays()
        .accept(
            array -> {
              workers.poll();
              for (int at = 0; at < array.length; ) {
                SparseMatrix matrix = SparseMatrix.within(array, at + 2);
                evidence.put(array[at], array[at + 1], matrix);
                partners[array[at]].add(array[at + 1]);
                at += 2 + matrix.toArray().length;
              }
            });
    return evidence.build(
        Links.of(partners.length, own -> partners[own].toArray()), parameters(partial.stages()));
  }
}
