package dev.tierstar.engine;

/** A search was stopped short of the proof that {@link Aligner.Builder#requireProof} asks for. */
public final class UnprovedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Result result;

  UnprovedException(Result result) {
    super("the alignment costs " + result.cost() + ", and is not proved optimal");
    this.result = result;
  }

  /** Returns the best alignment that was found, with its bound. */
  public Result result() {
    return result;
  }
}
