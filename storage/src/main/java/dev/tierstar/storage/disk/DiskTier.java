package dev.tierstar.storage.disk;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A durable map from (segment, index) to bytes. Reads may come from any thread at any time; all
 * other calls come from one thread at a time.
 */
public interface DiskTier extends Closeable {
  /** A segment's id, and its entries in order. */
  record Entries(long segment, List<byte[]> values) {}

  /** The segment ids from {@code from} up to, but without, {@code to}. */
  record Span(long from, long to) {}

  /** Writes segments in order of id. A crash may lose them until the next {@link #sync}. */
  void write(List<Entries> segments) throws IOException;

  /** Returns an entry, or null if there is none. */
  byte @Nullable [] read(long segment, int index) throws IOException;

  /** Frees the space of segments that are spent. Some of their entries may linger. */
  void remove(List<Span> spans) throws IOException;

  /** Makes all earlier writes survive a loss of power. */
  void sync() throws IOException;

  /** Returns about how many bytes to give {@link #write} at once. */
  default long batchBytes() {
    return 64 << 20;
  }
}
