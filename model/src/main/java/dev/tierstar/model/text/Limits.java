package dev.tierstar.model.text;

import dev.tierstar.model.Sequence;

/** What users are told when an input is past the size that an exact search accepts. */
public final class Limits {
  /** The end of a message about a cost or a score with a fraction. */
  public static final String WHOLE_COSTS =
      "costs are whole numbers; multiply the matrix's scores and all gap costs by one factor, such as 10, which gives the same alignment";

  private static final String ADVICE =
      "; a heuristic aligner such as MAFFT or MUSCLE is the tool for that";

  private Limits() {}

  public static String tooLong(String name) {
    return "'"
        + Names.brief(name)
        + "' has more than "
        + Sequence.MAX_LENGTH
        + " residues"
        + ADVICE;
  }

  public static String tooMany() {
    return "more than " + Sequence.MAX_COUNT + " sequences" + ADVICE;
  }

  public static String tooMuchText(String what) {
    return what + " is past the limit of any input that can be aligned exactly" + ADVICE;
  }
}
