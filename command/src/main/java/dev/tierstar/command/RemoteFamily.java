package dev.tierstar.command;

import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.Certificate;
import dev.tierstar.engine.Progress;
import dev.tierstar.engine.SearchException;
import dev.tierstar.engine.checkpoint.Descriptor;
import dev.tierstar.engine.checkpoint.Json;
import dev.tierstar.engine.config.MaxGap;
import dev.tierstar.engine.config.MemoryPlan;
import dev.tierstar.engine.config.Observers;
import dev.tierstar.engine.config.Request;
import dev.tierstar.engine.config.Stopping;
import dev.tierstar.engine.options.Option;
import dev.tierstar.engine.options.Options;
import dev.tierstar.engine.report.SearchResult;
import dev.tierstar.engine.run.AlignmentTask;
import dev.tierstar.engine.run.Problems;
import dev.tierstar.engine.run.Stop;
import dev.tierstar.model.InputException;
import dev.tierstar.model.Sequence;
import dev.tierstar.tools.batch.FileBatch;
import dev.tierstar.tools.batch.Product;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One family of a batch that is aligned in another process. Its task travels as JSON, and so does
 * the reply, which any serializer can carry.
 */
public final class RemoteFamily {
  /**
   * When each search stops, and what is made of its result.
   *
   * @param timeLimit in milliseconds
   */
  record Terms(@Nullable Long timeLimit, MaxGap maxGap, boolean insists, Product.Form form) {
    static Terms of(Stopping stopping, Product.Form form) {
      Duration limit = stopping.timeLimit();
      return new Terms(
          limit == null ? null : limit.toMillis(), stopping.maxGap(), stopping.insists(), form);
    }

    Stopping stopping() {
      return new Stopping(
          timeLimit == null ? null : Duration.ofMillis(timeLimit), maxGap, false, insists);
    }
  }

  /**
   * One family's work.
   *
   * @param descriptor the sequences and their costs, as a store would keep them
   * @param warnings those of reading it
   */
  private record Task(String descriptor, List<String> warnings, Terms terms) {}

  /** A product, or else why there is none. A task that threw its failure would be tried again. */
  private record Reply(
      @Nullable Product product,
      @Nullable String certificate,
      String failure,
      boolean isBadInput) {}

  private final FileBatch.Slot family;
  private final Request request;
  private final Terms terms;

  RemoteFamily(FileBatch.Slot family, Request request, Terms terms) {
    this.family = family;
    this.request = request;
    this.terms = terms;
  }

  /** Reads the family, and returns its task. One that cannot be read has then failed. */
  public Optional<String> task() {
    try {
      List<String> warnings = new ArrayList<>();
      List<Sequence> sequences = family.sequences(warnings::add);
      Request own =
          request.with(
              draft -> {
                draft.costs = family.costs(request.preparation().alphabet(sequences)).orElseThrow();
                draft.observers = new Observers(progress -> {}, warnings::add);
              });
      return Optional.of(
          Json.of(
              new Task(Problems.describe(own, List.of(), sequences).toJson(), warnings, terms)));
    } catch (InputException | UncheckedIOException e) {
      family.failed(e);
      return Optional.empty();
    }
  }

  /** Does a task in the other process, and returns the reply. */
  public static String run(String task, int threads, MemoryPlan memory, BooleanSupplier isKilled) {
    try {
      return Json.of(reply(Json.GSON.fromJson(task, Task.class), threads, memory, isKilled));
    } catch (InputException | SearchException e) {
      return Json.of(
          new Reply(null, null, String.valueOf(e.getMessage()), e instanceof InputException));
    }
  }

  /** Writes the family's output from a reply, or notes its failure. */
  public void take(String json) {
    Reply reply = Json.GSON.fromJson(json, Reply.class);
    if (reply.product != null) {
      family.made(
          reply.product,
          Optional.ofNullable(reply.certificate).map(text -> out -> out.append(text)));
    } else {
      RuntimeException cause = new InputException(reply.failure);
      family.failed(reply.isBadInput ? cause : new SearchException(reply.failure, cause));
    }
  }

  public void failed(SearchException cause) {
    family.failed(cause);
  }

  /** It leaves RocksDB alone, since Spark has its own. */
  private static Reply reply(Task task, int threads, MemoryPlan memory, BooleanSupplier isKilled) {
    List<String> warnings = Collections.synchronizedList(new ArrayList<>(task.warnings));
    Cancellation cancellation = new Cancellation();
    Consumer<Progress> watch =
        progress -> {
          if (isKilled.getAsBoolean()) {
            cancellation.cancel();
          }
        };
    Request request =
        Request.of(
            Options.NONE.with(Option.TIERS, "ram,lmdb"),
            draft -> {
              draft.threads(threads);
              draft.memory = memory;
              draft.stopping = task.terms.stopping();
              draft.observers = new Observers(watch, warnings::add);
              draft.certifies = task.terms.form.certificates();
            });
    try (Stop stop = new Stop(request.stopping(), cancellation)) {
      SearchResult result = AlignmentTask.run(request, Descriptor.parse(task.descriptor), stop);
      return new Reply(
          task.terms.form.of(result, warnings),
          result.certificate().map(RemoteFamily::text).orElse(null),
          "",
          false);
    }
  }

  private static String text(Certificate certificate) {
    StringBuilder text = new StringBuilder();
    try {
      certificate.write(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }
}
