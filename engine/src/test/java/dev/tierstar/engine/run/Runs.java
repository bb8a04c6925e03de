package dev.tierstar.engine.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.Progress;
import dev.tierstar.engine.Result;
import dev.tierstar.engine.config.MemoryPlan;
import dev.tierstar.engine.config.Observers;
import dev.tierstar.engine.config.Request;
import dev.tierstar.engine.config.Stopping;
import dev.tierstar.engine.options.Options;
import dev.tierstar.engine.report.SearchResult;
import dev.tierstar.model.Instance;
import dev.tierstar.storage.Traffic;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Runs searches with less RAM for states than any real budget gives, so that small ones spill. */
public final class Runs {
  public static final long PLENTY = 1L << 28;

  /** Every algorithm, and the options that change how it works. */
  public static final List<String> VARIANTS =
      List.of(
          "algorithm=sweep",
          "traceback=divide",
          "upper-bound=deepening",
          "algorithm=astar",
          "algorithm=astar upper-bound=none",
          "algorithm=pea cutoff=0",
          "algorithm=pea upper-bound=none",
          "algorithm=sparse",
          "algorithm=sparse upper-bound=none",
          "algorithm=frontier",
          "algorithm=frontier upper-bound=none",
          "algorithm=pe2a regions=1",
          "algorithm=pe2a cutoff=none",
          "algorithm=pastar hash-shift=2",
          "algorithm=pastar hash=sum upper-bound=none");

  private Runs() {}

  public static Request request(
      Instance instance,
      String options,
      int threads,
      long stateBytes,
      Path store,
      Duration timeLimit) {

    return Request.of(
        Options.parse(options(options)),
        draft -> {
          draft.costs = instance.costs();
          draft.threads(threads);
          draft.memory = new MemoryPlan(1L << 30, 1L << 29, 0.6, stateBytes);
          draft.store = store;
          draft.stopping = Stopping.after(timeLimit);
        });
  }

  /** As {@link #align}, with somewhere for the progress and the warnings to go. */
  static Result observe(
      Instance instance,
      String options,
      Consumer<Progress> listener,
      Consumer<String> warnings,
      Cancellation cancellation) {
    return AlignmentTask.align(
        request(instance, options, 2, PLENTY, null, null)
            .with(draft -> draft.observers = new Observers(listener, warnings)),
        instance.sequences(),
        cancellation);
  }

  static JsonObject report(Result result) {
    return JsonParser.parseString(result.report()).getAsJsonObject();
  }

  static Result align(Instance instance, String options, int threads, long stateBytes) {
    return AlignmentTask.align(
        request(instance, options, threads, stateBytes, null, null),
        instance.sequences(),
        new Cancellation());
  }

  static void assertOptimal(Result result, Instance instance, long optimum) {
    assertThat(result.cost()).isEqualTo(optimum);
    assertThat(result.optimal()).isTrue();
    assertValid(result, instance);
  }

  static void assertValid(Result result, Instance instance) {
    assertThat(result.alignment().sequences()).isEqualTo(instance.sequences());
    assertThat(result.alignment().cost(instance.costs())).isEqualTo(result.cost());
  }

  static long bytesSpilled(Result result) {
    Traffic traffic = ((SearchResult) result).resources().traffic();
    return traffic.written();
  }

  static long peakNodes(Result result) {
    return ((SearchResult) result).status().peakNodes();
  }

  /** Reads options such as {@code "algorithm=pea cutoff=0"}. */
  public static Map<String, String> options(String text) {
    return Arrays.stream(text.split(" ", -1))
        .map(option -> option.split("=", 2))
        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
  }
}
