package dev.tierstar.cli;

import dev.tierstar.command.CertificateFile;
import dev.tierstar.command.CostOptions;
import dev.tierstar.command.PathOptions;
import dev.tierstar.command.RunOptions;
import dev.tierstar.engine.Aligner;
import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.Result;
import dev.tierstar.engine.space.Solver;
import dev.tierstar.engine.space.StateSpace;
import dev.tierstar.tools.config.ConfigFile;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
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

  /** Returns a builder with the flags' settings. The hints are for a proof that looks far off. */
  Aligner.Builder builder(List<String> hints) {
    Aligner.Builder builder = ConfigFile.apply(Flags.given(command, config), Aligner.builder());
    return run.applyTo(certificate.applyTo(keepLength ? builder.keepLength() : builder), hints);
  }

  /** Carries on the search of a state space, for which only some of these options are. */
  int resume(StateSpace space, Path store) {
    return PathOptions.among(command.commandLine().getParseResult(), Flags::isForAnyResume)
        .run(ConfigFile.apply(Flags.given(command, config), Solver.builder()), space, store);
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

  int run(
      @Nullable Path input,
      List<Path> costFiles,
      @Nullable Path store,
      Function<Cancellation, Result> search) {
    return run.run(
        input,
        costFiles,
        certificate,
        store == null ? "" : "carry on with: tierstar resume " + store,
        search);
  }
}
