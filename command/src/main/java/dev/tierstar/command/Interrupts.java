package dev.tierstar.command;

import dev.tierstar.engine.Cancellation;
import java.util.concurrent.CountDownLatch;

/**
 * Turns SIGINT and SIGTERM into a cancellation. The JVM's shutdown waits for the command to write
 * its result, and then ends with the signal's own status, 130 or 143.
 */
public final class Interrupts {
  private static final CountDownLatch commandEnded = new CountDownLatch(1);

  private Interrupts() {}

  /** From now on, a signal cancels and waits. Before this, it ends the process at once. */
  public static Cancellation watch() {
    Cancellation cancellation = new Cancellation();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> cancelAndWait(cancellation)));
    return cancellation;
  }

  /** Lets the shutdown that a signal began go on. */
  static void release() {
    commandEnded.countDown();
  }

  private static void cancelAndWait(Cancellation cancellation) {
    cancellation.cancel();
    try {
      commandEnded.await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
