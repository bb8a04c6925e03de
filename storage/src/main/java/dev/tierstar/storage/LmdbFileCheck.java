package dev.tierstar.storage;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.BitSet;

/**
 * Walks an LMDB data file before LMDB does. LMDB trusts its pages, so a flipped byte or a cut file
 * would crash the process; once every offset is known to be in bounds and every page to have one
 * owner, the worst left is a wrong value, which the block checksums catch.
 *
 * <p>The offsets are those of LMDB 0.9 on 64-bit machines.
 */
final class LmdbFileCheck {
  private static final int MAGIC = 0xBEEFC0DE;
  private static final int HEADER = 16;
  private static final int META_BYTES = 152;
  private static final int FREE_TREE = 40;
  private static final int MAIN_TREE = 88;
  private static final int LAST_PAGE = 136;
  private static final int TRANSACTION = 144;
  private static final int BRANCH = 1;
  private static final int LEAF = 2;
  private static final int OVERFLOW = 4;
  private static final int META = 8;
  private static final int INTEGER_KEYS = 8;
  private static final int NODE_HEADER = 8;
  private static final int BIG_DATA = 1;

  private final FileChannel file;
  private final long fileSize;
  private final BitSet owned = new BitSet();
  private int pageSize;
  private long lastPage;

  private LmdbFileCheck(FileChannel file) throws IOException {
    this.file = file;
    this.fileSize = file.size();
  }

  /** Throws a {@link StoreException} that names the first bad page, if there is one. */
  static void check(Path dataFile) throws IOException {
    try (FileChannel file = FileChannel.open(dataFile)) {
      new LmdbFileCheck(file).checkAll();
    }
  }

  private void checkAll() throws IOException {
    pageSize = read(0, META_BYTES).getInt(FREE_TREE);
    require(Integer.bitCount(pageSize) == 1 && pageSize >= 512 && pageSize <= 1 << 16, 0);
    ByteBuffer even = meta(0);
    ByteBuffer odd = meta(1);
    long lead = even.getLong(TRANSACTION) - odd.getLong(TRANSACTION);
    require(
        even.getLong(TRANSACTION) % 2 == 0
            && (Math.abs(lead) == 1 || odd.getLong(TRANSACTION) == 0),
        0);
    ByteBuffer meta = lead >= 0 ? even : odd;
    lastPage = meta.getLong(LAST_PAGE);
    require(lastPage >= 1 && lastPage < Integer.MAX_VALUE, 0);
    owned.set(0, 2);
    tree(meta, FREE_TREE);
    tree(meta, MAIN_TREE);
    require(owned.nextClearBit(0) > lastPage, owned.nextClearBit(0));
  }

  private ByteBuffer meta(int page) throws IOException {
    ByteBuffer meta = read((long) page * pageSize, META_BYTES);
    require(meta.getShort(10) == META && meta.getInt(16) == MAGIC && meta.getInt(20) == 1, page);
    require(meta.getInt(FREE_TREE) == pageSize && meta.getLong(24) == 0, page);
    require(
        meta.getShort(FREE_TREE + 4) == INTEGER_KEYS && meta.getShort(MAIN_TREE + 4) == 0, page);
    return meta;
  }

  private void tree(ByteBuffer meta, int tree) throws IOException {
    int depth = meta.getShort(tree + 6);
    long root = meta.getLong(tree + 40);
    require(depth >= 0 && depth < 32 && (root == -1) == (depth == 0), 0);
    long entries = root == -1 ? 0 : page(root, depth, tree == FREE_TREE);
    require(entries == meta.getLong(tree + 32), 0);
  }

  /** Checks a page and all below it, and returns the number of entries there. */
  private long page(long number, int height, boolean freeList) throws IOException {
    claim(number, 1, number);
    ByteBuffer page = read(number * pageSize, pageSize);
    int lower = page.getChar(12);
    int upper = page.getChar(14);
    require(
        page.getLong(0) == number && page.getShort(10) == (height == 1 ? LEAF : BRANCH), number);
    require(lower > HEADER && lower % 2 == 0 && lower <= upper && upper <= pageSize, number);
    int keyBytes = freeList ? Long.BYTES : DiskTier.key(0, 0).length;
    BitSet used = new BitSet();
    long entries = 0;
    for (int slot = HEADER; slot < lower; slot += 2) {
      int node = page.getChar(slot);
      require(node >= upper && node % 2 == 0 && node + NODE_HEADER <= pageSize, number);
      long size = Integer.toUnsignedLong(page.getInt(node));
      int flags = page.getChar(node + 4);
      int data = node + NODE_HEADER + page.getChar(node + 6);
      boolean keyless = height > 1 && slot == HEADER && page.getChar(node + 6) == 0;
      require(keyless || page.getChar(node + 6) == keyBytes, number);
      long end = data + (height > 1 ? 0 : flags == BIG_DATA ? Long.BYTES : size + size % 2);
      require(end <= pageSize && used.get(node, (int) end).isEmpty(), number);
      used.set(node, (int) end);
      if (height > 1) {
        entries += page(size | (long) flags << Integer.SIZE, height - 1, freeList);
        continue;
      }
      require(flags <= BIG_DATA, number);
      long value =
          flags == BIG_DATA ? overflow(page.getLong(data), size, number) : number * pageSize + data;
      if (freeList) {
        claimFree(read(value, (int) size), number);
      }
      entries++;
    }
    require(used.cardinality() == pageSize - upper, number);
    return entries;
  }

  /** Checks the pages of a large value, and returns where the value starts. */
  private long overflow(long number, long size, long parent) throws IOException {
    require(number >= 2 && number <= lastPage && size < Integer.MAX_VALUE, parent);
    ByteBuffer header = read(number * pageSize, HEADER);
    long pages = Integer.toUnsignedLong(header.getInt(12));
    require(header.getLong(0) == number && header.getShort(10) == OVERFLOW, number);
    require(HEADER + size <= pages * pageSize, number);
    claim(number, pages, number);
    requireInFile(number * pageSize + HEADER + size);
    return number * pageSize + HEADER;
  }

  private void claimFree(ByteBuffer list, long page) {
    require(list.limit() >= Long.BYTES, page);
    long count = list.getLong(0);
    require(count >= 0 && count < list.limit() / Long.BYTES, page);
    for (int i = 1; i <= count; i++) {
      claim(list.getLong(i * Long.BYTES), 1, page);
    }
  }

  private void claim(long first, long pages, long blame) {
    require(first >= 2 && first <= lastPage && pages <= lastPage + 1 - first, blame);
    require(owned.get((int) first, (int) (first + pages)).isEmpty(), blame);
    owned.set((int) first, (int) (first + pages));
  }

  private ByteBuffer read(long position, int length) throws IOException {
    requireInFile(position + length);
    ByteBuffer buffer = ByteBuffer.allocate(length).order(ByteOrder.nativeOrder());
    while (buffer.hasRemaining()) {
      if (file.read(buffer, position + buffer.position()) < 0) {
        throw new EOFException("lmdb/data.mdb shrank while it was being read");
      }
    }
    return buffer;
  }

  private void requireInFile(long end) {
    if (end > fileSize) {
      throw StoreException.damaged("lmdb/data.mdb is truncated at " + fileSize + " bytes");
    }
  }

  private static void require(boolean holds, long page) {
    if (!holds) {
      throw StoreException.damaged("lmdb/data.mdb is corrupt at page " + page);
    }
  }
}
