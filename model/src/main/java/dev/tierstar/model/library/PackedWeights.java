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
import java.util.Base64;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/**
 * A library as a store keeps it: deflated ints, in Base64. The first is the certainty. Then for
 * each row of each pair come its number of entries, and each entry's column less its row, and its
 * weight.
 */
public final class PackedWeights {
  private PackedWeights() {}

  public static String pack(PairWeights library) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(new DeflaterOutputStream(bytes, deflater)))) {
      out.writeInt(library.certainty());
      PairMatrices matrices = library.matrices();
      for (int first = 0; first < matrices.sequences(); first++) {
        for (int second = first + 1; second < matrices.sequences(); second++) {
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

  public static PairWeights unpack(String packed, List<Sequence> sequences, Shelf shelf) {
    try (DataInputStream in = open(packed)) {
      int certainty = in.readInt();
      return new PairWeights(
          sequences,
          PairMatrices.of(
              sequences.size(),
              shelf,
              Workers.SERIAL,
              (first, second) -> read(in, sequences, first, second)),
          certainty);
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

  private static SparseMatrix read(
      DataInputStream in, List<Sequence> sequences, int first, int second) {
    SparseMatrix.Builder matrix = PairMatrices.builder(sequences, first, second);
    try {
      for (int x = 0; x < sequences.get(first).residues().length(); x++) {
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
