package dev.tierstar.engine.search;

/** Unwinds a search that has run out of time, or has been cancelled. */
public final class Stopped extends RuntimeException {
  private static final long serialVersionUID = 1;

  public Stopped() {
    super("stopped", null, false, false);
  }
}
