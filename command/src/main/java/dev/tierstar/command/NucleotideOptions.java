package dev.tierstar.command;

import dev.tierstar.model.InputException;
import dev.tierstar.model.dna.GeneticCode;
import dev.tierstar.model.dna.Preparation;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that change nucleotide sequences before they are aligned. */
public final class NucleotideOptions {
  @Option(
      names = "--codons",
      description = "Align genes as their proteins, and write the bases with gaps in whole codons.")
  private boolean codons;

  @Option(
      names = "--genetic-code",
      paramLabel = "N",
      description = "With --codons: NCBI's translation table. Default: 1, the standard code.")
  private @Nullable Integer geneticCode;

  @Option(
      names = "--orient",
      description = "Turn rows that are on the other strand, and mark their names with _R_.")
  private boolean orient;

  /** Returns what they do to an input. */
  public Preparation preparation() {
    if (geneticCode != null && !codons) {
      throw new InputException("--genetic-code needs --codons");
    }

    return new Preparation(orient, codons ? new GeneticCode(code()) : null);
  }

  boolean translates() {
    return codons;
  }

  @Override
  public String toString() {
    return "orient=" + orient + " codons=" + (codons ? code() : 0);
  }

  private int code() {
    return Objects.requireNonNullElse(geneticCode, GeneticCode.STANDARD);
  }
}
