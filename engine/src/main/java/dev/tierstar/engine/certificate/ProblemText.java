package dev.tierstar.engine.certificate;

import dev.tierstar.model.CostModel;
import dev.tierstar.model.blocks.Block;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.library.LibraryCosts;
import dev.tierstar.model.library.PairWeights;
import dev.tierstar.model.library.SparseMatrix;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The first part of a certificate: the costs, the blocks and the weights. */
final class ProblemText {
  private ProblemText() {}

  static void write(Problem searched, Text out) throws IOException {
    Problem problem = searched.rows();
    List<String> residues =
        problem.sequences().stream().map(each -> each.residues().toUpperCase(Locale.ROOT)).toList();
    Optional<PairWeights> library = LibraryCosts.libraryOf(problem);
    writeCosts(problem.costs(), residues, out.line("tierstar-certificate").add(1));
    List<Integer> written = new ArrayList<>();
    for (Block block : searched.blocksOrRows()) {
      if (block.multiplicity() > 1) {
        out.line("block copies")
            .add(block.size())
            .add(library.map(PairWeights::certainty).orElse(0));
      } else {
        out.line("block").add(block.size());
      }
      for (int i = 0; i < block.distinct(); i++) {
        written.add(block.rows().get(i));
        out.line(row(residues.get(block.rows().get(i)), block.layouts().get(i), block.columns()));
      }
    }
    if (library.isPresent()) {
      writeWeights(library.get(), written, out);
    }
  }

  private static void writeCosts(CostModel costs, List<String> residues, Text out)
      throws IOException {
    out.line("gaps").add(costs.gapOpen()).add(costs.gapExtend());
    out.add(costs.endGapOpen()).add(costs.endGapExtend()).add(costs.gapGap());
    BitSet used = new BitSet();
    residues.forEach(sequence -> sequence.chars().forEach(used::set));
    String letters = new String(used.stream().toArray(), 0, used.cardinality());
    out.line("matrix " + letters);
    for (int i = 0; i < letters.length(); i++) {
      out.line("");
      for (int j = 0; j <= i; j++) {
        out.add(costs.matrix().cost(letters.charAt(i), letters.charAt(j)));
      }
    }
  }

  private static String row(String residues, int[] columns, int length) {
    char[] row = "-".repeat(length).toCharArray();
    for (int residue = 0; residue < columns.length; residue++) {
      row[columns[residue]] = residues.charAt(residue);
    }
    return new String(row);
  }

  private static void writeWeights(PairWeights library, List<Integer> rows, Text out)
      throws IOException {
    for (int first = 0; first < rows.size(); first++) {
      for (int second = first + 1; second < rows.size(); second++) {
        if (library.weighs(rows.get(first), rows.get(second))) {
          write(
              library.matrix(rows.get(first), rows.get(second)),
              out.line("weights").add(first).add(second));
        }
      }
    }
  }

  private static void write(SparseMatrix weights, Text out) throws IOException {
    for (int x = 0; x < weights.rows(); x++) {
      out.add(weights.start(x + 1) - weights.start(x));
      for (int entry = weights.start(x); entry < weights.start(x + 1); entry++) {
        out.add(weights.column(entry)).add(weights.value(entry));
      }
    }
  }
}
