package dev.tierstar.model.library;

import dev.tierstar.model.Sequence;
import dev.tierstar.model.lattice.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A matrix for each pair of sequences, with a row for each residue of the first. Immutable. */
public final class PairMatrices {
  /** Gives the matrix of a pair whose first sequence is the earlier. */
  public interface Source {
    SparseMatrix of(int first, int second);
  }

  private final SparseMatrix[][] matrices;

  /** On one thread, pairs are asked for by their first sequence and then by their second. */
  public PairMatrices(int sequences, Workers workers, Source source) {
    SparseMatrix[][] built = new SparseMatrix[sequences][sequences];
    workers.forEach(
        sequences * sequences,
        pair -> {
          int first = pair / sequences;
          int second = pair % sequences;
          if (first < second) {
            workers.poll();
            built[first][second] = source.of(first, second);
            built[second][first] = built[first][second].transposed();
          }
        });
    this.matrices = built;
  }

  public int sequences() {
    return matrices.length;
  }

  /** Returns the matrix of two different sequences, in either order. */
  public SparseMatrix get(int first, int second) {
    return matrices[first][second];
  }

  /** Returns the matrices whose first sequence is the earlier, by that and then by the second. */
  Stream<SparseMatrix> upper() {
    return IntStream.range(0, matrices.length)
        .boxed()
        .flatMap(first -> Arrays.stream(matrices[first], first + 1, matrices.length));
  }

  /** Starts the matrix of two of some sequences. */
  static SparseMatrix.Builder builder(List<Sequence> sequences, int first, int second) {
    return new SparseMatrix.Builder(
        sequences.get(first).residues().length(), sequences.get(second).residues().length());
  }
}
