package dev.tierstar.model;

/** The file formats that alignments are read from and written in. */
public enum Format {
  /** Aligned FASTA, with whole header lines. */
  FASTA,
  /** Clustal W. */
  CLUSTAL,
  /** GCG's multiple sequence format, with checksums. */
  MSF,
  /** Interleaved PHYLIP, with names of ten characters. */
  PHYLIP,
  /** Stockholm 1.0. */
  STOCKHOLM,
  /** PHYLIP with whole names, and a line for each row. */
  PHYLIP_RELAXED,
  /** A NEXUS DATA block. */
  NEXUS,
  /** A2M, whose match columns are those that half of the rows which reach them fill. */
  A2M,
  /** HH-suite's A3M, whose match columns are those of the first row. */
  A3M
}
