package dev.tierstar.engine.certificate;

import static java.util.Objects.requireNonNull;

import dev.tierstar.engine.Certificate;
import dev.tierstar.engine.proof.Derivation;
import dev.tierstar.engine.proof.Proof;
import dev.tierstar.engine.proof.Step;
import dev.tierstar.heuristics.Witness;
import dev.tierstar.heuristics.pair.PairWitnesses;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.library.Shelf;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A certificate whose steps have been copied out of a proof, so that it outlives the store. */
public final class ProofCertificate implements Certificate {
  /** {@code verb} starts the step, but for any filters that its witness has. */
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

  /** The shelf takes the witnesses. */
  public static Certificate of(Proof proof, Shelf shelf, Consumer<String> warnings) {
    Derivation derivation = proof.derivation();
    ProofCertificate certificate =
        new ProofCertificate(proof.whole().problem(), derivation.bound());
    if (proof.steps().stream().anyMatch(step -> step.rule() == Step.Rule.GIVEN)) {
      warnings.accept(
          "the store's proof was begun by a release that kept no steps, so the certificate leaves it to a plain search; if that is too much for the checker, align again without this store");
      certificate.addSearch();
    } else {
      certificate.add(derivation, proof, shelf);
    }
    return certificate;
  }

  private void add(Derivation derivation, Proof proof, Shelf shelf) {
    for (Step step : derivation.steps()) {
      if (step.witness() != null) {
        Shelf.Item kept = shelf.keep(proof.witness(step));
        entries.add(new Entry(verb(step.rule()), kept::get));
      }
    }
    Step last = derivation.last();
    if (last.rule() == Step.Rule.PAIRS) {
      addPlain("bound");
    } else if (last.witness() == null) {
      // After a filter that has settled the claim, this takes no work.
      addSearch();
    } else {
      for (int i = 0; i < derivation.parts().size(); i++) {
        Derivation part = derivation.parts().get(i);
        if (last.rule() == Step.Rule.SPLIT) {
          // No column is charged what the blocks cost by themselves.
          long own = problem.within(requireNonNull(last.parts()).get(i).stretch()).baseCost();
          entries.add(new Entry("claim " + (part.bound() - own), () -> new int[0]));
        }
        add(part, proof, shelf);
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
}
