package dev.tierstar.cluster;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.StreamCapabilities;
import org.apache.hadoop.util.Progressable;
import org.apache.spark.TaskContext;

/** Local files that, like those of HDFS, are on disk only once they have been synced. */
public final class AuditedFileSystem extends RawLocalFileSystem {
  static final AtomicInteger commits = new AtomicInteger();
  static final Set<Path> unsyncedAtACommit = ConcurrentHashMap.newKeySet();
  private static final Set<Path> unsynced = ConcurrentHashMap.newKeySet();

  /** Runs whenever a task is about to read a file. */
  static volatile Runnable beforeATaskReads = () -> {};

  @Override
  public FSDataInputStream open(Path file, int buffer) throws IOException {
    if (TaskContext.get() != null) {
      beforeATaskReads.run();
    }
    return super.open(file, buffer);
  }

  @Override
  public URI getUri() {
    return URI.create("audited:///");
  }

  @Override
  public FSDataOutputStream create(
      Path file, boolean overwrite, int buffer, short copies, long block, Progressable progress)
      throws IOException {
    return new FSDataOutputStream(
        new Audited(super.create(file, overwrite, buffer, copies, block, progress), file), null);
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    if (to.getName().equals("checkpoint")) {
      commits.incrementAndGet();
      unsyncedAtACommit.addAll(unsynced);
    }
    return super.rename(from, to);
  }

  private static final class Audited extends FSDataOutputStream {
    private final Path file;

    Audited(OutputStream real, Path file) {
      super(real, null);
      this.file = file;
    }

    @Override
    public synchronized void write(byte[] bytes, int from, int count) throws IOException {
      unsynced.add(file);
      super.write(bytes, from, count);
    }

    @Override
    public boolean hasCapability(String capability) {
      return capability.equals(StreamCapabilities.HSYNC);
    }

    @Override
    public void hsync() {
      unsynced.remove(file);
    }
  }
}
