package dev.tierstar.command;

import dev.tierstar.model.dna.Preparation;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that change nucleotide sequences before they are aligned. */
public final class NucleotideOptions {
  @Mixin private CodonOptions codons;

  @Option(
      names = "--orient",
      description = "Turn rows that are on the other strand, and mark their names with _R_.")
  private boolean orient;

  /** Returns what they do to an input. */
  public Preparation preparation() {
    return new Preparation(orient, codons.code());
  }

  boolean translates() {
    return codons.number() != 0;
  }

  @Override
  public String toString() {
    return "orient=" + orient + " codons=" + codons.number();
  }
}
