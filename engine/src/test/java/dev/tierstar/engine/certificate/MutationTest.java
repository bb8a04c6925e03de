package dev.tierstar.engine.certificate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.checker.Verdict;
import dev.tierstar.checker.Verdict.Outcome;
import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.Result;
import dev.tierstar.engine.config.Catalog;
import dev.tierstar.engine.config.Policy;
import dev.tierstar.engine.config.Request;
import dev.tierstar.engine.config.Stopping;
import dev.tierstar.engine.run.AlignmentTask;
import dev.tierstar.engine.run.Runs;
import dev.tierstar.engine.run.Stop;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.BruteForce;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Instance;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.library.LibraryCosts;
import dev.tierstar.model.library.PairWeights;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Valid certificates and alignments, spoilt in every field. */
class MutationTest {
  private static final List<String> WORDS =
      List.of(
          "claim", "bound", "filter", "search", "split", "branch", "deal", "triple", "shares",
          "order", "column", "weights");

  /** Between them, these have every kind of line. */
  private static final List<Sample> SAMPLES = samples();

  private record Sample(Instance instance, String text, List<String> rows) {}

  @Test
  void noChangeToAFieldGetsAFalseBoundAccepted() {
    Random random = new Random(261);
    Map<Outcome, Integer> outcomes = new EnumMap<>(Outcome.class);
    Map<String, Long> optima = new HashMap<>();
    for (Sample sample : SAMPLES) {
      List<String> words = List.of(sample.text.split("\\s+", -1));
      for (int at = 0; at < words.size(); at += 1 + random.nextInt(1 + words.size() / 200)) {
        List<String> changed = new ArrayList<>(words);
        changed.set(at, mutated(words.get(at), random));
        // A wrong step matters only if it is asked to prove too much.
        int claim = words.indexOf("claim") + 1;
        if (at != claim && random.nextBoolean()) {
          changed.set(claim, Long.toString(Long.parseLong(words.get(claim)) + 1));
        }
        String text = String.join(" ", changed);
        Verdict verdict = Certified.check(text, sample.rows);
        outcomes.merge(verdict.outcome(), 1, Integer::sum);
        assertThat(verdict.message()).doesNotContain("Exception", "needs more");
        if (verdict.outcome() == Outcome.VALID) {
          assertThat(verdict.lowerBound())
              .as(text)
              .isLessThanOrEqualTo(
                  optima.computeIfAbsent(
                      text.split("claim", -1)[0] + "claim", MutationTest::optimum));
        }
      }
    }
    assertThat(outcomes).containsKeys(Outcome.VALID, Outcome.WRONG, Outcome.UNREADABLE);
  }

  @Test
  void everyCutIsUnreadable() {
    for (Sample sample : SAMPLES) {
      for (int length = 0; length < sample.text.length() - 1; length += 1 + length / 20) {
        assertThat(Certified.check(sample.text.substring(0, length), sample.rows).outcome())
            .as("%d bytes of %s", length, sample.text)
            .isEqualTo(Outcome.UNREADABLE);
      }
    }
  }

  @Test
  void aChangedAlignmentIsRefusedOrPricedAsItIs() {
    Random random = new Random(262);
    Set<Outcome> outcomes = EnumSet.noneOf(Outcome.class);
    for (Sample sample : SAMPLES) {
      for (int turn = 0; turn < 40; turn++) {
        List<String> rows = new ArrayList<>(sample.rows);
        int row = random.nextInt(rows.size());
        StringBuilder cells = new StringBuilder(rows.get(row));
        int at = random.nextInt(cells.length());
        char cell = random.nextInt(3) == 0 ? "ACGT-é>".charAt(random.nextInt(7)) : cells.charAt(at);
        cells.deleteCharAt(at);
        rows.set(
            row,
            cells
                .insert(random.nextInt(cells.length() + 1), random.nextInt(9) == 0 ? "" : cell)
                .toString());
        Verdict verdict = Certified.check(sample.text, rows);
        outcomes.add(verdict.outcome());
        if (verdict.outcome() == Outcome.VALID) {
          Alignment alignment =
              new Alignment(
                  sample.instance.sequences().stream().map(Sequence::header).toList(), rows);
          assertThat(alignment.sequences()).isEqualTo(sample.instance.sequences());
          assertThat(verdict.cost())
              .isEqualTo(
                  alignment.cost(sample.instance.costs())
                      - library(sample.instance).weight(alignment));
        }
      }
    }
    assertThat(outcomes).containsExactly(Outcome.VALID, Outcome.WRONG);
  }

  private static String mutated(String word, Random random) {
    if (!word.matches("-?[0-9]+")) {
      return List.of(
              "",
              word + word,
              word + " " + word,
              word + "-",
              WORDS.get(random.nextInt(WORDS.size())))
          .get(random.nextInt(5));
    }
    long number = Long.parseLong(word);
    long[] choices = {
      number + 1,
      number - 1,
      -number,
      0,
      2 * number,
      number + random.nextInt(-99, 99),
      Integer.MAX_VALUE,
      Long.MAX_VALUE,
      Long.MIN_VALUE
    };
    return random.nextInt(20) == 0 ? "" : Long.toString(choices[random.nextInt(choices.length)]);
  }

  /**
   * Reads a certificate's problem, whose blocks have one row each, and solves it by brute force.
   */
  private static long optimum(String text) {
    Deque<String> words =
        new ArrayDeque<>(List.of(text.split("\\s+", -1)).subList(3, text.split("\\s+", -1).length));
    IntSupplier number = () -> Integer.parseInt(words.remove());
    int[] gaps = IntStream.generate(number).limit(5).toArray();
    words.remove();
    String letters = words.remove();
    Map<List<Integer>, Integer> costs = new HashMap<>();
    for (int i = 0; i < letters.length(); i++) {
      for (int j = 0; j <= i; j++) {
        int cost = number.getAsInt();
        costs.put(List.of((int) letters.charAt(i), (int) letters.charAt(j)), cost);
        costs.put(List.of((int) letters.charAt(j), (int) letters.charAt(i)), cost);
      }
    }
    List<String> residues = new ArrayList<>();
    while (words.element().equals("block")) {
      words.remove();
      assertThat(words.remove()).isEqualTo("1");
      residues.add(words.remove());
    }
    while (words.remove().equals("weights")) {
      int first = number.getAsInt();
      int second = number.getAsInt();
      for (int x = 0; x < residues.get(first).length(); x++) {
        for (int left = number.getAsInt(); left > 0; left--) {
          costs.put(List.of(second, number.getAsInt(), first, x), number.getAsInt());
        }
      }
    }
    CostModel model =
        new CostModel(CostModel.dna().matrix(), gaps[0], gaps[1], gaps[2], gaps[3], gaps[4]);
    return new BruteForce(
            Instance.of(residues, model),
            (later, y, earlier, x) ->
                costs.get(
                        List.of(
                            (int) residues.get(later).charAt(y),
                            (int) residues.get(earlier).charAt(x)))
                    - costs.getOrDefault(List.of(later, y, earlier, x), 0))
        .optimum();
  }

  private static PairWeights library(Instance instance) {
    return instance.randomLibrary(instance.sequences().get(0).residues().hashCode());
  }

  /** Takes the first small certificates that have each word a few times. */
  private static List<Sample> samples() {
    Random random = new Random(26);
    List<Sample> samples = new ArrayList<>();
    Map<String, Integer> wanted = WORDS.stream().collect(Collectors.toMap(word -> word, word -> 2));
    for (int turn = 0; !wanted.isEmpty(); turn++) {
      assertThat(turn).as("the tries before %s", wanted).isLessThan(5000);
      boolean linear = turn % 2 == 0;
      CostModel costs =
          linear
              ? CostModel.preset("trace")
              : new CostModel(
                  CostModel.dna().matrix(),
                  random.nextInt(9),
                  3,
                  random.nextInt(4),
                  1,
                  random.nextInt(3));
      Instance instance =
          Instance.of(
              Stream.generate(
                      () ->
                          random
                              .ints(random.nextInt(2, 5), 0, 4)
                              .mapToObj(i -> "ACGT".substring(i, i + 1))
                              .collect(Collectors.joining()))
                  .limit(4)
                  .toList(),
              costs);
      Request request =
          Runs.request(
                  instance,
                  "heuristic=" + (linear ? "order" : "shared"),
                  1,
                  Runs.PLENTY,
                  null,
                  null)
              .with(draft -> draft.catalog = Catalog.STANDARD.with(Policy.drawn(random)))
              .with(draft -> draft.certifies = true);
      try (Stop stop = new Stop(Stopping.NEVER, new Cancellation())) {
        Result result =
            AlignmentTask.run(
                request,
                LibraryCosts.problem(instance.sequences(), costs, library(instance)),
                stop);
        String text = Certified.assertChecks(result);
        List<String> news =
            wanted.keySet().stream().filter(word -> text.contains("\n" + word)).toList();
        if (!news.isEmpty() && text.length() < 8000) {
          news.forEach(word -> wanted.compute(word, (unused, left) -> left == 1 ? null : left - 1));
          samples.add(new Sample(instance, text, result.alignment().rows()));
        }
      }
    }
    return samples;
  }
}
