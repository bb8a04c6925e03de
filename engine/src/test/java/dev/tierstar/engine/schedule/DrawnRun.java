package dev.tierstar.engine.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.Result;
import dev.tierstar.engine.certificate.Certified;
import dev.tierstar.engine.config.Catalog;
import dev.tierstar.engine.config.MemoryPlan;
import dev.tierstar.engine.config.Observers;
import dev.tierstar.engine.config.Policy;
import dev.tierstar.engine.config.Request;
import dev.tierstar.engine.config.Setting;
import dev.tierstar.engine.config.Stopping;
import dev.tierstar.engine.options.Options;
import dev.tierstar.engine.report.SearchResult;
import dev.tierstar.engine.run.AlignmentTask;
import dev.tierstar.engine.run.Runs;
import dev.tierstar.engine.run.Stop;
import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.model.BruteForce;
import dev.tierstar.model.Instance;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.library.LibraryCosts;
import dev.tierstar.storage.directory.StoreDirectory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A run under drawn settings, which is stopped and resumed at drawn decisions. */
final class DrawnRun {
  private static final int MOST_DECISIONS = 20_000;

  private final Random random;
  private final Problem problem;
  private final BruteForce plain;
  private final Map<String, String> options = new TreeMap<>();
  private final Set<String> seen = new TreeSet<>();
  private final Map<Setting, Double> forced = new EnumMap<>(Setting.class);
  private int decisions;

  DrawnRun(Instance instance, boolean withLibrary, Heuristic heuristic, Random random) {
    this.random = random;
    this.problem =
        withLibrary
            ? LibraryCosts.problem(
                instance.sequences(), instance.costs(), instance.randomLibrary(random.nextLong()))
            : instance.problem();
    this.plain = new BruteForce(instance, problem.pairCosts()::cost);
    String variant =
        random.nextBoolean()
            ? "algorithm=sweep"
            : Runs.VARIANTS.get(random.nextInt(Runs.VARIANTS.size()));
    options.putAll(Runs.options(variant + " tiers=ram,lmdb heuristic=" + heuristic));
  }

  /** Fixes one setting, which is otherwise drawn. */
  DrawnRun with(Setting setting, double value) {
    forced.put(setting, value);
    return this;
  }

  /** Returns the actions that the run took, and the turns of events that it met. */
  Set<String> check() {
    try (StoreDirectory scratch = random.nextInt(3) == 0 ? StoreDirectory.scratch() : null) {
      Path store = scratch == null ? null : scratch.path().resolve("store");
      Result result = run(store, store == null ? MOST_DECISIONS : 1 + random.nextInt(30));
      while (!result.optimal() && store != null && decisions < MOST_DECISIONS) {
        result = run(store, 2 * decisions + random.nextInt(20));
      }
      assertThat(List.of(result.lowerBound(), result.cost())).containsOnly(plain.optimum());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }

    return seen;
  }

  private Result run(Path store, int lastDecision) {
    Cancellation cancellation = new Cancellation();
    Observers observers =
        new Observers(
            progress -> {},
            warning -> seen.add(warning.contains("dual decomposition") ? "no room" : "a warning"),
            line -> {
              note(JsonParser.parseString(line).getAsJsonObject());
              if (++decisions >= lastDecision) {
                cancellation.cancel();
              }
            });
    Map<Setting, Double> values = new EnumMap<>(Policy.drawn(random).changed());
    values.putAll(forced);
    long forTables = 1L << (random.nextInt(4) == 0 ? random.nextInt(16, 20) : 26);
    Request request =
        Request.of(
            Options.parse(options),
            draft -> {
              draft.threads(1 + random.nextInt(2));
              draft.memory =
                  new MemoryPlan(1L << 30, 1L << 27, forTables / (double) (1L << 27), Runs.PLENTY);
              draft.store = store;
              draft.observers = observers;
              draft.catalog = Catalog.STANDARD.with(new Policy(values));
            });
    // A store keeps its witnesses whether or not a run asks for them.
    boolean certifies = store == null || lastDecision % 4 > 0;
    try (Stop stop = new Stop(Stopping.NEVER, cancellation)) {
      Result result =
          AlignmentTask.run(request.with(draft -> draft.certifies = certifies), problem, stop);
      assertThat(result.lowerBound()).isLessThanOrEqualTo(plain.optimum());
      assertCertain(((SearchResult) result).status());
      if (certifies) {
        Certified.assertChecks(result);
      }
      return result;
    }
  }

  private void note(JsonObject decision) {
    String reason = decision.get("reason").getAsString();
    Matcher trial = Pattern.compile("a cutoff of (-?\\d+)").matcher(reason);
    seen.add(decision.get("action").getAsString());
    if (trial.find()) {
      seen.add(
          Long.parseLong(trial.group(1)) < plain.optimum()
              ? "a trial cutoff below the optimum"
              : "a trial cutoff between the optimum and the best alignment");
    } else if (reason.contains("far from the best")) {
      seen.add("a larger cover");
    }
    assertThat(decision.get("lowerBound").getAsLong()).isLessThanOrEqualTo(plain.optimum());
  }

  /** Every optimal alignment crosses a certain column's layer by that column, and by no other. */
  private void assertCertain(SearchStatus status) {
    BitSet certain = status.certainColumns();
    for (BruteForce.Column column : plain.optimalColumns()) {
      int layer = Arrays.stream(column.point()).sum();
      int[] point = new int[problem.size()];
      for (int own = 0; own < status.path().length; own++) {
        int start = Arrays.stream(point).sum();
        if (certain.get(own) && layer <= start && start < layer + Long.bitCount(column.move())) {
          assertThat(column.point()).isEqualTo(point);
          assertThat(column.move()).isEqualTo(status.path()[own]);
        }
        Problem.advance(point, status.path()[own], 1);
      }
    }
  }
}
