package dev.tierstar.engine.certificate;

import static org.assertj.core.api.Assertions.assertThat;

import com.carrotsearch.hppc.IntArrayList;
import dev.tierstar.checker.Verdict;
import dev.tierstar.engine.proof.OpenSubproblem;
import dev.tierstar.engine.proof.OpenSubproblems;
import dev.tierstar.engine.proof.Proof;
import dev.tierstar.engine.proof.Subproblem;
import dev.tierstar.engine.search.SearchFixture;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.heuristics.PageCache;
import dev.tierstar.heuristics.Relaxation;
import dev.tierstar.heuristics.Term;
import dev.tierstar.heuristics.Witness;
import dev.tierstar.heuristics.order.AnnealingSchedule;
import dev.tierstar.heuristics.order.OrderingBounds;
import dev.tierstar.heuristics.triple.Cover;
import dev.tierstar.heuristics.triple.TableSpace;
import dev.tierstar.heuristics.triple.Triples;
import dev.tierstar.model.BruteForce;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Instance;
import dev.tierstar.model.lattice.Band;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.ArrayStore;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** Proofs by a solver that is broken on purpose. Each starts from a poor alignment. */
class SabotageTest {
  private static final long ROOM = 1 << 26;
  private static final Map<Integer, Long> OPTIMA = new HashMap<>();

  private interface Fault {
    void prove(Proof proof, long optimum, Random random);
  }

  @Test
  void aFilterThatDropsTies() {
    assertCaught(
        "search",
        (proof, optimum, random) -> {
          Bound honest =
              proof.solvePairs().bands(optimum, ROOM, Workers.SERIAL).pairBound(Workers.SERIAL);
          // One term overstates by a unit, so a state that ties with the cutoff is dropped.
          List<Bound.Weighted> terms = new ArrayList<>(honest.terms());
          terms.set(
              0,
              new Bound.Weighted(
                  altered(
                      Term.class,
                      terms.get(0).term(),
                      result ->
                          result instanceof Integer cost && cost != Term.EXCLUDED
                              ? cost + honest.unit()
                              : result),
                  1));
          SearchFixture.sweep(
              proof.whole(),
              new Bound(terms, honest.unit(), honest.scale(), optimum, 0, 0, honest.witness()));
        });
  }

  @Test
  void dualsThatDoNotAddUp() {
    assertCaught(
        "shares do not add up",
        (proof, optimum, random) -> {
          Subproblem whole = proof.whole();
          int extra = 16 * random.nextInt(1, 9);
          // Every triple of the first pair pays more for its first column, whichever that is.
          Triples.Offsets lopsided =
              new Triples.Offsets() {
                @Override
                public void addTo(int[][] planes, Band band, int triple, int face) {
                  for (int event = 1; event < 4 && triple < 2 && face == 0; event++) {
                    planes[event][band.cell(0, 0)] += extra;
                  }
                }

                @Override
                public void addTo(Witness witness) {
                  witness.line(
                      Witness.Word.SHARES,
                      0,
                      1,
                      3,
                      0,
                      0,
                      1,
                      extra,
                      extra,
                      0,
                      0,
                      2,
                      extra,
                      extra,
                      0,
                      0,
                      3,
                      extra,
                      extra);
                }
              };
          whole.bound(
              new Triples(
                      proof.solvePairs().bands(whole.cost(), ROOM, Workers.SERIAL),
                      Cover.nearlyEven(4, 2),
                      lopsided,
                      whole.path(),
                      new TableSpace(ROOM, 1, whole.context().tables()),
                      Workers.SERIAL)
                  .bound());
        });
  }

  @Test
  void aNegativeMultiplier() {
    assertCaught(
        "a multiplier is negative",
        (proof, optimum, random) -> {
          Problem problem = proof.whole().problem();
          OrderingBounds kind = order();
          // No conditions, the unit, and then the first triple's inequalities, which are none yet.
          int[] saved = kind.start(problem).save();
          IntArrayList forged = new IntArrayList();
          forged.add(saved, 0, 2);
          int slots = problem.length(1) << 16 | 2 * problem.length(2);
          forged.add(1, 2, slots, -saved[1] * random.nextInt(1, 40));
          forged.add(saved, 3, saved.length - 3);
          OpenSubproblems subproblems = new OpenSubproblems(proof, kind);
          subproblems.add(problem.stretch(), kind.restore(problem, forged.toArray()));
          subproblems.bound(subproblems.all());
        });
  }

  @Test
  void aWrongCut() {
    assertCaught(
        "is not certain",
        (proof, optimum, random) -> {
          Relaxation honest = order().start(proof.whole().problem());
          OpenSubproblems subproblems = new OpenSubproblems(proof, order());
          subproblems.add(proof.whole().problem().stretch(), sureOfAColumn(honest, random));
          subproblems.bound(subproblems.all());
          subproblems.split(subproblems.all().get(0));
          for (OpenSubproblem part : subproblems.all()) {
            SearchFixture.sweep(
                part, part.tables(new PageCache(part.context().tables(), ROOM)).orElseThrow());
          }
        });
  }

  private static Relaxation sureOfAColumn(Relaxation honest, Random random) {
    return altered(
        Relaxation.class,
        honest,
        result -> {
          if (result instanceof Relaxation.Finding finding) {
            finding.without()[random.nextInt(finding.without().length)] = Long.MAX_VALUE;
          }
          return result;
        });
  }

  /** Returns a seam that passes on each call, and changes what comes back. */
  private static <T> T altered(Class<T> seam, T honest, UnaryOperator<Object> change) {
    return seam.cast(
        Proxy.newProxyInstance(
            seam.getClassLoader(),
            new Class<?>[] {seam},
            (proxy, method, arguments) -> change.apply(method.invoke(honest, arguments))));
  }

  private static OrderingBounds order() {
    return new OrderingBounds(
        new AnnealingSchedule(8, 1, 0.1, 0.75, 20, 10, 1, 2), ROOM, Workers.SERIAL);
  }

  private static void assertCaught(String reason, Fault fault) {
    int caught = 0;
    for (int seed = 0; seed < 120; seed++) {
      Instance instance = Instance.family(seed, 4, 4, CostModel.protein());
      long optimum = OPTIMA.computeIfAbsent(seed, unused -> new BruteForce(instance).optimum());
      try (SearchFixture fixture = new SearchFixture(instance.problem(), 1)) {
        Proof proof = new Proof(fixture.context, List.of(), new BitSet(), true);
        try {
          fault.prove(proof, optimum, new Random(seed));
        } catch (IllegalStateException noticed) {
          assertThat(noticed).hasMessageContaining("is above an alignment");
          continue;
        }
        if (proof.whole().lowerBound() > optimum) {
          Verdict verdict =
              Certified.check(
                  Certified.text(ProofCertificate.of(proof, ArrayStore.HEAP, warning -> {})),
                  instance.problem().alignment(proof.whole().alignment()).rows());
          assertThat(verdict.outcome()).isEqualTo(Verdict.Outcome.WRONG);
          assertThat(verdict.message()).contains(reason, " on line ");
          caught++;
        }
      }
    }
    assertThat(caught).as("the false claims").isGreaterThan(4);
  }
}
