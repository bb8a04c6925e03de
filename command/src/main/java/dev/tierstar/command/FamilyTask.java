package dev.tierstar.command;

import com.google.gson.Gson;
import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.Certificate;
import dev.tierstar.engine.Progress;
import dev.tierstar.engine.Result;
import dev.tierstar.engine.SearchException;
import dev.tierstar.engine.checkpoint.Identity;
import dev.tierstar.engine.config.Catalog;
import dev.tierstar.engine.config.MaxGap;
import dev.tierstar.engine.config.MemoryPlan;
import dev.tierstar.engine.config.Observers;
import dev.tierstar.engine.config.Request;
import dev.tierstar.engine.config.Stopping;
import dev.tierstar.engine.run.Jobs;
import dev.tierstar.model.InputException;
import dev.tierstar.model.dna.Preparation;
import dev.tierstar.tools.batch.FileBatch;
import dev.tierstar.tools.batch.Product;
import dev.tierstar.tools.output.Edits;
import dev.tierstar.tools.output.OutputFormat;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One family's work in another process. It travels as JSON, and so does its reply, which any
 * serializer can carry.
 *
 * @param identity the sequences and their costs, as a store would keep them
 * @param warnings those of reading it
 */
record FamilyTask(String identity, List<String> warnings, Terms terms) {
  private static final Gson GSON = new Gson();

  /** When each search stops, and what is made of its result. Times are in milliseconds. */
  record Terms(
      @Nullable Long timeLimit,
      MaxGap maxGap,
      boolean insists,
      OutputFormat format,
      boolean leftAlign,
      @Nullable Double trim,
      boolean reports,
      boolean certificates) {
    static Terms of(Stopping stopping, Product.Form form) {
      Duration limit = stopping.timeLimit();
      OptionalDouble trim = form.edits().trim();
      return new Terms(
          limit == null ? null : limit.toMillis(),
          stopping.maxGap(),
          stopping.insists(),
          form.format(),
          form.edits().leftAlign(),
          trim.isPresent() ? trim.getAsDouble() : null,
          form.reports(),
          form.certificates());
    }

    Stopping stopping() {
      return new Stopping(
          timeLimit == null ? null : Duration.ofMillis(timeLimit), maxGap, false, insists);
    }

    Product.Form form() {
      OptionalDouble least = trim == null ? OptionalDouble.empty() : OptionalDouble.of(trim);
      return new Product.Form(format, new Edits(leftAlign, least), reports, certificates);
    }
  }

  /** A product, or else why there is none. A task that threw its failure would be tried again. */
  private record Reply(
      @Nullable Product product,
      @Nullable String certificate,
      String failure,
      boolean isBadInput) {}

  String toJson() {
    return GSON.toJson(this);
  }

  /** Runs a task, and returns its reply. */
  static String run(String task, int threads, MemoryPlan memory, BooleanSupplier isKilled) {
    try {
      return GSON.toJson(GSON.fromJson(task, FamilyTask.class).reply(threads, memory, isKilled));
    } catch (InputException | SearchException e) {
      return GSON.toJson(
          new Reply(null, null, String.valueOf(e.getMessage()), e instanceof InputException));
    }
  }

  /** Gives a family what a reply says. */
  static void deliver(String json, FileBatch.Slot family) {
    Reply reply = GSON.fromJson(json, Reply.class);
    if (reply.product != null) {
      family.made(
          reply.product,
          Optional.ofNullable(reply.certificate).map(text -> out -> out.append(text)));
    } else {
      RuntimeException cause = new InputException(reply.failure);
      family.failed(reply.isBadInput ? cause : new SearchException(reply.failure, cause));
    }
  }

  /** It leaves RocksDB alone, since Spark has its own. */
  private Reply reply(int threads, MemoryPlan memory, BooleanSupplier isKilled) {
    Identity wanted = Identity.parse(identity);
    List<String> all = Collections.synchronizedList(new ArrayList<>(warnings));
    Cancellation cancellation = new Cancellation();
    Consumer<Progress> watch =
        progress -> {
          if (isKilled.getAsBoolean()) {
            cancellation.cancel();
          }
        };
    Request request =
        new Request(
                wanted.problem().costs(),
                null,
                Map.of("tiers", "ram,lmdb"),
                threads,
                memory,
                null,
                terms.stopping(),
                new Observers(watch, all::add),
                Catalog.STANDARD)
            .certifying(terms.certificates);
    Preparation.Prepared input =
        new Preparation.Prepared(wanted.problem().sequences(), wanted.genes());
    Result result = Jobs.align(request, input, cancellation);
    return new Reply(
        terms.form().of(result, all),
        result.certificate().map(FamilyTask::text).orElse(null),
        "",
        false);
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
