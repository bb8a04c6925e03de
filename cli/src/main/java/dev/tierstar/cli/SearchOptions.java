package dev.tierstar.cli;

import dev.tierstar.command.CertificateFile;
import dev.tierstar.command.CostOptions;
import dev.tierstar.command.PathOptions;
import dev.tierstar.command.RunOptions;
import dev.tierstar.command.Sources;
import dev.tierstar.engine.Aligner;
import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.Result;
import dev.tierstar.engine.space.Solver;
import dev.tierstar.engine.space.StateSpace;
import dev.tierstar.tools.config.ConfigFile;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * What {@code align} and {@code resume} have in common: an aligner set up from flags and a file.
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

  /** Returns the options that the engine takes by name: the flags, over those of the file. */
  Map<String, String> given() {
    return Flags.given(command, config);
  }

  /** Returns a builder with those options, and the other flags' settings. */
  Aligner.Builder builder(Map<String, String> given) {
    Aligner.Builder builder = ConfigFile.apply(given, Aligner.builder());
    return run.applyTo(certificate.applyTo(keepLength ? builder.keepLength() : builder));
  }

  /** Carries on the search of a state space, for which only some of these options are. */
  int resume(StateSpace space, Path store) {
    return PathOptions.among(command.commandLine().getParseResult(), Flags::isForAnyResume)
        .run(ConfigFile.apply(given(), Solver.builder()), space, store);
  }

  boolean keepsLength() {
    return keepLength;
  }

  void note(String message) {
    run.note(message);
  }

  void check(CostOptions costs) {
    run.check(costs);
  }

  int run(Sources sources, @Nullable Path store, Function<Cancellation, Result> search) {
    return run.run(
        new Sources(
            sources.input(),
            sources.isKept(),
            Stream.concat(sources.others().stream(), Stream.ofNullable(config)).toList()),
        certificate,
        store == null ? "" : "carry on with: tierstar resume " + store,
        search);
  }
}
