package dev.tierstar.model.text;

/** The size of input that an exact search accepts, and what users are told when one is past it. */
public final class Limits {
  // The public types state these, and say what each is.
  public static final int MAX_LENGTH = 100_000;
  public static final int MAX_COUNT = 100_000;
  public static final int MAX_COST = 10_000;
  public static final int MAX_WEIGHT = 1_000_000;

  /** The end of a message about a cost or a score with a fraction. */
  public static final String WHOLE_COSTS =
      "costs are whole numbers; multiply the matrix's scores and all gap costs by one factor, such as 10, which gives the same alignment";

  private static final String ADVICE =
      "; a heuristic aligner such as MAFFT or MUSCLE is the tool for that";

  // What a reader may hold of a file, in bytes: with the least heap, and with any.
  private static final long LEAST_HELD = 48 << 20;
  private static final long MOST_HELD = 256 << 20;

  /** A run needs about so many times the heap that its sequences take. */
  private static final int HEAP_PER_HELD = 16;

  /** An alignment may take so many times as much, since it is mostly gaps. */
  private static final int FOR_GAPS = 8;

  private Limits() {}

  public static String tooLong(String name) {
    return "'" + Names.brief(name) + "' has more than " + MAX_LENGTH + " residues" + ADVICE;
  }

  public static String tooMany() {
    return "more than " + MAX_COUNT + " sequences" + ADVICE;
  }

  /** Returns what a reader may hold of a file in this JVM, so that none can fill the heap. */
  public static long held(boolean aligned) {
    long share = Runtime.getRuntime().maxMemory() / HEAP_PER_HELD * (aligned ? FOR_GAPS : 1);
    return Math.max(LEAST_HELD, Math.min(MOST_HELD * (aligned ? FOR_GAPS : 1), share));
  }

  /** The same as {@link #tooMuchText}, for a limit that goes by that. */
  public static String tooMuchToHold(String what) {
    return held(false) < MOST_HELD
        ? what + " is past the limit for this run's memory; give it more with --memory"
        : tooMuchText(what);
  }

  public static String tooMuchText(String what) {
    return what + " is past the limit of any input that can be aligned exactly" + ADVICE;
  }
}
