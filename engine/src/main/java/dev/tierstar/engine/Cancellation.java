package dev.tierstar.engine;

/** A switch that stops a search from another thread. The search still returns its best result. */
public final class Cancellation {
  private volatile boolean cancelled;

  /** Creates a switch that has not been thrown. */
  public Cancellation() {}

  /** Asks every search that was given this switch to stop soon. */
  public void cancel() {
    cancelled = true;
  }

  /** Whether {@link #cancel} has been called. */
  public boolean isCancelled() {
    return cancelled;
  }
}
