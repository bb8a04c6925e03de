package dev.tierstar.command;

import static java.util.Objects.requireNonNullElse;

import dev.tierstar.model.InputException;
import dev.tierstar.model.dna.GeneticCode;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that have genes taken as their proteins. */
public final class CodonOptions {
  @Option(
      names = "--codons",
      description = "Treat genes as their proteins, and keep the bases in whole codons.")
  private boolean codons;

  @Option(
      names = "--genetic-code",
      paramLabel = "N",
      description = "With --codons: NCBI's translation table. Default: 1, the standard code.")
  private @Nullable Integer geneticCode;

  /** Returns null unless they are to be translated. */
  public @Nullable GeneticCode code() {
    if (geneticCode != null && !codons) {
      throw new InputException("--genetic-code needs --codons");
    }
    return codons ? new GeneticCode(number()) : null;
  }

  /** Returns the table's number, or 0 for none. */
  int number() {
    return codons ? requireNonNullElse(geneticCode, GeneticCode.STANDARD) : 0;
  }
}
