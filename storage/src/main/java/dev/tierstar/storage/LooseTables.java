package dev.tierstar.storage;

import static java.util.Objects.requireNonNull;

import dev.tierstar.storage.directory.Scratch;
import dev.tierstar.storage.directory.StoreException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * Arrays on disk that belong to no {@link NodeStore}, since they must outlive it or there is none.
 * Their file is made when it is first needed, and has no name, so it goes with this object or with
 * the process. Thread safe.
 */
public final class LooseTables {
  private record Place(Path folder, RandomAccessFile file) {}

  private @Nullable Place place;

  /** Keeps the start of an array after its length and checksum, and returns where. */
  public synchronized long put(int[] data, int length) {
    Place own = place != null ? place : open();
    place = own;
    ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * length);
    bytes.asIntBuffer().put(data, 0, length);
    try {
      long table = own.file.length();
      own.file.seek(table);
      own.file.write(
          ByteBuffer.allocate(Long.BYTES).putInt(length).putInt(checksum(bytes.array())).array());
      own.file.write(bytes.array());
      return table;
    } catch (IOException e) {
      throw StoreException.io(own.folder, e);
    }
  }

  public synchronized int[] get(long table) {
    Place own = requireNonNull(place);
    try {
      ByteBuffer head = ByteBuffer.allocate(Long.BYTES);
      own.file.seek(table);
      own.file.readFully(head.array());
      int[] data = new int[head.getInt()];
      ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * data.length);
      own.file.readFully(bytes.array());
      if (checksum(bytes.array()) != head.getInt()) {
        throw StoreException.damaged("a scratch file in " + own.folder + " fails its checksum");
      }
      bytes.asIntBuffer().get(data);
      return data;
    } catch (IOException e) {
      throw StoreException.io(own.folder, e);
    }
  }

  /** An interrupt would close a channel, and interrupts are how searches are cancelled. */
  private static Place open() {
    Path folder = Scratch.usual().forSpills();
    try {
      Path name = Files.createTempFile(folder, "tierstar-", ".tables");
      try {
        return new Place(folder, new RandomAccessFile(name.toFile(), "rw"));
      } finally {
        Files.delete(name);
      }
    } catch (IOException e) {
      throw StoreException.io(folder, e);
    }
  }

  private static int checksum(byte[] bytes) {
    CRC32C checksum = new CRC32C();
    checksum.update(bytes);
    return (int) checksum.getValue();
  }
}
