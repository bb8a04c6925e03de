package dev.tierstar.model.text;

/** The size of input that an exact search accepts, and what users are told when one is past it. */
public final class Limits {
  // The public types state these, and say what each is.
  public static final int MAX_LENGTH = 100_000;
  public static final int MAX_COUNT = 2000;
  public static final int MAX_COST = 10_000;
  public static final int MAX_WEIGHT = 1_000_000;

  /** The end of a message about a cost or a score with a fraction. */
  public static final String WHOLE_COSTS =
      "costs are whole numbers; multiply the matrix's scores and all gap costs by one factor, such as 10, which gives the same alignment";

  private static final String ADVICE =
      "; a heuristic aligner such as MAFFT or MUSCLE is the tool for that";

  private Limits() {}

  public static String tooLong(String name) {
    return "'" + Names.brief(name) + "' has more than " + MAX_LENGTH + " residues" + ADVICE;
  }

  public static String tooMany() {
    return "more than " + MAX_COUNT + " sequences" + ADVICE;
  }

  public static String tooMuchText(String what) {
    return what + " is past the limit of any input that can be aligned exactly" + ADVICE;
  }
}
