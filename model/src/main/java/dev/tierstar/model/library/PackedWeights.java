package dev.tierstar.model.library;

import dev.tierstar.model.Sequence;
import dev.tierstar.model.lattice.Workers;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/**
 * A library as a store keeps it: deflated ints, in Base64. The first is the certainty. Then for
 * each row of each pair come its number of entries, and each entry's column less its row, and its
 * weight.
 *
 * <p>A library that has copies, or lacks some pairs, says so after its certainty, by a mark that
 * the kinds and the links follow.
 */
public final class PackedWeights {
  private static final int MARK = -1;

  private PackedWeights() {}

  public static String pack(PairWeights library) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(new DeflaterOutputStream(bytes, deflater)))) {
      out.writeInt(library.certainty());
      PairMatrices matrices = library.matrices();
      if (library.hasCopies() || !matrices.links().areAll()) {
        out.writeInt(MARK);
        write(library.kinds(), out);
        for (int first = 0; first < matrices.sequences(); first++) {
          write(matrices.links().after(first), out);
        }
      }
      for (int first = 0; first < matrices.sequences(); first++) {
        for (int second : matrices.links().after(first)) {
          write(matrices.matrix(first, second), out);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      deflater.end();
    }
    return Base64.getEncoder().encodeToString(bytes.toByteArray());
  }

  public static PairWeights unpack(String packed, List<Sequence> sequences, ArrayStore arrays) {
    try (DataInputStream in = open(packed)) {
      int certainty = in.readInt();
      boolean marked = sequences.size() > 1 && isMarked(in);
      int[] kinds = marked ? read(in) : IntStream.range(0, sequences.size()).toArray();
      int[] lengths = new int[Arrays.stream(kinds).max().orElseThrow() + 1];
      for (int row = 0; row < kinds.length; row++) {
        lengths[kinds[row]] = sequences.get(row).residues().length();
      }
      return new PairWeights(
          sequences,
          PairMatrices.of(
              marked ? readLinks(in, lengths.length) : Links.all(lengths.length),
              lengths,
              arrays,
              Workers.SERIAL,
              (first, second) -> read(in, lengths[first], lengths[second])),
          certainty,
          kinds);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static boolean areProbabilities(String packed) {
    try (DataInputStream in = open(packed)) {
      return in.readInt() > 0;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Another version of zlib may pack the same weights otherwise. */
  public static boolean areSame(String packed, String other) {
    try (DataInputStream mine = open(packed);
        DataInputStream theirs = open(other)) {
      int next = 0;
      while (next >= 0) {
        next = mine.read();
        if (next != theirs.read()) {
          return false;
        }
      }
      return true;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static DataInputStream open(String packed) {
    return new DataInputStream(
        new BufferedInputStream(
            new InflaterInputStream(new ByteArrayInputStream(Base64.getDecoder().decode(packed)))));
  }

  private static void write(SparseMatrix matrix, DataOutputStream out) throws IOException {
    for (int x = 0; x < matrix.rows(); x++) {
      out.writeInt(matrix.start(x + 1) - matrix.start(x));
      for (int entry = matrix.start(x); entry < matrix.start(x + 1); entry++) {
        out.writeInt(matrix.column(entry) - x);
        out.writeInt(matrix.value(entry));
      }
    }
  }

  private static void write(int[] numbers, DataOutputStream out) throws IOException {
    out.writeInt(numbers.length);
    for (int number : numbers) {
      out.writeInt(number);
    }
  }

  /** Reads the mark, if that is next. */
  private static boolean isMarked(DataInputStream in) throws IOException {
    in.mark(Integer.BYTES);
    boolean marked = in.readInt() == MARK;
    if (!marked) {
      in.reset();
    }
    return marked;
  }

  private static int[] read(DataInputStream in) throws IOException {
    int[] numbers = new int[in.readInt()];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = in.readInt();
    }
    return numbers;
  }

  private static Links readLinks(DataInputStream in, int sequences) throws IOException {
    int[][] later = new int[sequences][];
    for (int first = 0; first < sequences; first++) {
      later[first] = read(in);
    }
    return Links.of(sequences, first -> later[first]);
  }

  private static SparseMatrix read(DataInputStream in, int rows, int columns) {
    SparseMatrix.Builder matrix = new SparseMatrix.Builder(rows, columns);
    try {
      for (int x = 0; x < rows; x++) {
        for (int entries = in.readInt(); entries > 0; entries--) {
          matrix.add(x, x + in.readInt(), in.readInt());
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return matrix.build();
  }
}
