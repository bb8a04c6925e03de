package dev.tierstar.engine.certificate;

import static java.util.Objects.requireNonNull;

import dev.tierstar.engine.Certificate;
import dev.tierstar.engine.proof.Derivation;
import dev.tierstar.engine.proof.Proof;
import dev.tierstar.engine.proof.Step;
import dev.tierstar.heuristics.Witness;
import dev.tierstar.heuristics.pair.PairWitnesses;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.blocks.Block;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.library.ArrayStore;
import dev.tierstar.model.library.LibraryCosts;
import dev.tierstar.model.library.PairWeights;
import dev.tierstar.model.library.SparseMatrix;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A certificate whose steps have been copied out of a proof, so that it outlives the store. */
public final class ProofCertificate implements Certificate {
  /** {@code verb} starts the step, but for any fixing passes that its witness has. */
  private record Entry(String verb, Supplier<int[]> witness) {}

  private final Problem problem;
  private final List<Entry> entries = new ArrayList<>();

  private ProofCertificate(Problem problem, long bound) {
    this.problem = problem;
    entries.add(new Entry("claim " + bound, () -> new int[0]));
  }

  /** Returns one for a bound that the pairs' optima reach. */
  public static Certificate ofPairs(Problem problem, long bound) {
    ProofCertificate certificate = new ProofCertificate(problem, bound);
    certificate.addPlain("bound");
    return certificate;
  }

  /** The array store takes the witnesses. */
  public static Certificate of(Proof proof, ArrayStore arrays, Consumer<String> warnings) {
    Derivation derivation = proof.derivation();
    ProofCertificate certificate =
        new ProofCertificate(proof.whole().problem(), derivation.bound());
    if (proof.steps().stream().anyMatch(step -> step.rule() == Step.Rule.GIVEN)) {
      warnings.accept(
          "the store's proof was begun by a release that kept no steps, so the certificate leaves it to a plain search; if that is too much for the checker, align again without this store");
      certificate.addSearch();
    } else {
      certificate.add(derivation, proof, arrays);
    }
    return certificate;
  }

  private void add(Derivation derivation, Proof proof, ArrayStore arrays) {
    for (Step step : derivation.steps()) {
      if (step.witness() != null) {
        ArrayStore.Item kept = arrays.keep(proof.witness(step));
        entries.add(new Entry(verb(step.rule()), kept::get));
      }
    }
    Step last = derivation.last();
    if (last.rule() == Step.Rule.PAIRS) {
      addPlain("bound");
    } else if (last.witness() == null) {
      // After a fixing pass that has settled the claim, this takes no work.
      addSearch();
    } else {
      for (int i = 0; i < derivation.parts().size(); i++) {
        Derivation part = derivation.parts().get(i);
        if (last.rule() == Step.Rule.SPLIT) {
          // No column is charged what the blocks cost by themselves.
          long own = problem.within(requireNonNull(last.parts()).get(i).stretch()).baseCost();
          entries.add(new Entry("claim " + (part.bound() - own), () -> new int[0]));
        }
        add(part, proof, arrays);
      }
    }
  }

  private static String verb(Step.Rule rule) {
    return switch (rule) {
      case FILTER -> "filter";
      case SEARCH -> "search";
      case SPLIT -> "split";
      case BRANCH -> "";
      default -> "bound";
    };
  }

  private void addSearch() {
    addPlain("filter");
    addPlain("search");
  }

  private void addPlain(String verb) {
    entries.add(new Entry(verb, () -> PairWitnesses.of(problem).toArray()));
  }

  @Override
  public void write(Appendable destination) throws IOException {
    Text out = new Text(destination);
    ProblemText.write(problem, out);
    for (Entry entry : entries) {
      write(entry.verb, entry.witness.get(), out);
    }
    out.end();
  }

  private static void write(String verb, int[] witness, Text out) throws IOException {
    Deque<String> verbs = new ArrayDeque<>(List.of(verb));
    Witness.forEachLine(
        witness,
        (word, numbers, from, to) -> {
          if (word == Witness.Word.THEN) {
            verbs.push("filter");
          }
        });
    if (!verb.isEmpty()) {
      out.line(verbs.pop());
    }
    Witness.forEachLine(
        witness,
        (word, numbers, from, to) -> {
          out.line(word == Witness.Word.THEN ? verbs.pop() : word.name().toLowerCase(Locale.ROOT));
          for (int at = from; at < to; at++) {
            out.add(numbers[at]);
          }
        });
  }

  /** The first part of a certificate: the costs, the blocks and the weights. */
  private static final class ProblemText {
    private ProblemText() {}

    static void write(Problem searched, Text out) throws IOException {
      Problem problem = searched.rows();
      List<String> residues =
          problem.sequences().stream()
              .map(each -> each.residues().toUpperCase(Locale.ROOT))
              .toList();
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

  /** Lines of words and numbers, which go to their destination in large chunks. */
  private static final class Text {
    private static final int CHUNK = 1 << 13;

    private final Appendable out;
    private final StringBuilder pending = new StringBuilder();
    private boolean begun;

    Text(Appendable out) {
      this.out = out;
    }

    /** Starts a line. */
    Text line(String start) throws IOException {
      pending.append(begun ? "\n" : "").append(start);
      begun = true;
      return this;
    }

    Text add(long number) throws IOException {
      pending.append(' ').append(number);
      if (pending.length() >= CHUNK) {
        out.append(pending);
        pending.setLength(0);
      }
      return this;
    }

    void end() throws IOException {
      out.append(pending).append("\nend\n");
    }
  }
}
