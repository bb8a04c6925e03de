package dev.tierstar.cluster;

import dev.tierstar.storage.directory.StoreDirectory;
import java.io.IOException;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.StreamCapabilities;

/** Makes files on any Hadoop file system survive a loss of power. */
final class Durability {
  private Durability() {}

  /**
   * Closes a new file, once it and the names that lead to it from a root are on disk. HDFS syncs on
   * request, and an object store on closing. Hadoop's local streams do neither, and are synced
   * here.
   */
  static void close(FSDataOutputStream out, FileSystem files, Path file, Path root)
      throws IOException {
    try (out) {
      if (out.hasCapability(StreamCapabilities.HSYNC)) {
        out.hsync();
      }
    }
    if (files instanceof LocalFileSystem local) {
      sync(local, local.getChecksumFile(file));
      for (Path path = file;
          path != null && path.depth() >= root.depth() - 1;
          path = path.getParent()) {
        sync(local, path);
      }
    }
  }

  /** Renames a closed file within its folder. */
  static void rename(FileSystem files, Path draft, Path file) throws IOException {
    if (!files.rename(draft, file)) {
      throw new IOException("cannot rename " + draft);
    }
    if (files instanceof LocalFileSystem local) {
      sync(local, file.getParent());
    }
  }

  private static void sync(LocalFileSystem files, Path path) throws IOException {
    if (files.pathToFile(path).canRead()) {
      StoreDirectory.sync(files.pathToFile(path).toPath());
    }
  }
}
