package dev.tierstar.storage.disk.lmdb;

import dev.tierstar.storage.directory.StoreException;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/**
 * The pages of an LMDB data file, read without LMDB and without mapping them. The offsets are those
 * of LMDB 0.9 on 64-bit machines.
 */
final class LmdbFile implements Closeable {
  static final String NAME = "data.mdb";

  // In any page.
  static final int FLAGS = 10;
  static final int LOWER = 12;
  static final int HEADER = 16;

  // In a meta page: its two trees' descriptions, and the transaction that wrote it.
  static final int META_BYTES = 152;
  static final int FREE_TREE = 40;
  static final int MAIN_TREE = 88;
  static final int TRANSACTION = 144;

  // In a tree's description.
  static final int DEPTH = 6;
  static final int ROOT = 40;

  // In a node, which starts with its value's size, or in a branch with its child's number.
  static final int NODE_FLAGS = 4;
  static final int KEY_SIZE = 6;
  static final int NODE_HEADER = 8;

  /** The flag of a node whose value is in pages of its own. */
  static final int BIG_DATA = 1;

  final int pageSize;
  private final FileChannel channel;

  LmdbFile(Path folder) throws IOException {
    this.channel = FileChannel.open(folder.resolve(NAME));
    try {
      this.pageSize = read(0, META_BYTES).getInt(FREE_TREE);
      require(Integer.bitCount(pageSize) == 1 && pageSize >= 512 && pageSize <= 1 << 16, 0);
    } catch (IOException | StoreException e) {
      channel.close();
      throw e;
    }
  }

  ByteBuffer page(long number) throws IOException {
    return read(number * pageSize, pageSize);
  }

  /** Returns the meta page of the latest transaction. */
  ByteBuffer latestMeta() throws IOException {
    ByteBuffer even = read(0, META_BYTES);
    ByteBuffer odd = read(pageSize, META_BYTES);
    return even.getLong(TRANSACTION) >= odd.getLong(TRANSACTION) ? even : odd;
  }

  ByteBuffer read(long position, int length) throws IOException {
    requireBytes(position + length);
    ByteBuffer buffer = ByteBuffer.allocate(length).order(ByteOrder.nativeOrder());
    while (buffer.hasRemaining()) {
      if (channel.read(buffer, position + buffer.position()) < 0) {
        throw new EOFException("lmdb/data.mdb shrank while it was being read");
      }
    }
    return buffer;
  }

  void requireBytes(long count) throws IOException {
    if (count > channel.size()) {
      throw StoreException.damaged("lmdb/data.mdb is truncated at " + channel.size() + " bytes");
    }
  }

  static void require(boolean holds, long page) {
    if (!holds) {
      throw StoreException.damaged("lmdb/data.mdb is corrupt at page " + page);
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
