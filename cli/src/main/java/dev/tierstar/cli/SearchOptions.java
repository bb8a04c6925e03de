package dev.tierstar.cli;

import dev.tierstar.command.CertificateFile;
import dev.tierstar.command.Console;
import dev.tierstar.command.Costs;
import dev.tierstar.command.Flags;
import dev.tierstar.command.PathOptions;
import dev.tierstar.command.RunOptions;
import dev.tierstar.command.Sources;
import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.config.Request;
import dev.tierstar.engine.options.Options;
import dev.tierstar.engine.report.SearchResult;
import dev.tierstar.engine.space.StateSpace;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * What {@code align} and {@code resume} have in common: a request that is made from flags and a
 * file.
 */
final class SearchOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Mixin private RunOptions run;
  @Mixin private CertificateFile certificate;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "Read options from a file, such as tune writes. Flags override it.")
  private @Nullable Path config;

  @Option(
      names = "--keep-length",
      description =
          "With --add or --merge: write only INPUT's columns, and leave out other residues.")
  private boolean keepLength;

  /** Returns the flags, over the options of the file. */
  Options given() {
    return Flags.given(command, config);
  }

  Request request(Options given, Consumer<Request.Draft> settings) {
    return run.request(given, settings.andThen(draft -> draft.certifies = certificate.isWanted()));
  }

  /** Carries on the search of a state space, for which only some of these options are. */
  int resume(StateSpace space, Path store) {
    return PathOptions.among(command.commandLine().getParseResult(), Flags::isForAnyResume)
        .run(given(), space, store);
  }

  boolean keepsLength() {
    return keepLength;
  }

  void note(String message) {
    run.note(message);
  }

  void check(Costs costs) {
    run.check(costs);
  }

  int run(Sources sources, @Nullable Path store, Function<Cancellation, SearchResult> search) {
    return run.run(
        new Sources(
            sources.input(),
            sources.isKept(),
            Stream.concat(sources.others().stream(), Stream.ofNullable(config)).toList()),
        certificate,
        store == null ? "" : "carry on with: tierstar resume " + store,
        search.andThen(found -> keepLength ? found.keepingLength(Console::warning) : found));
  }
}
