package dev.tierstar.storage.memory;

import dev.tierstar.storage.directory.NativeLibraries;
import dev.tierstar.storage.record.RecordBuffer;
import java.util.Queue;
import org.agrona.concurrent.ManyToOneConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** Batches of records on their way to the one thread that owns their regions. */
public final class Mailbox {
  private final Queue<RecordBuffer> batches;

  public Mailbox() {
    NativeLibraries.requireOpens();
    batches = new ManyToOneConcurrentLinkedQueue<>();
  }

  /** Hands over a batch, from any thread. The sender must not touch it again. */
  public void send(RecordBuffer batch) {
    batches.add(batch);
  }

  /** Returns the oldest batch, or null. Only the owner may call this. */
  public @Nullable RecordBuffer receive() {
    return batches.poll();
  }
}
