package dev.tierstar.storage.disk.lmdb;

import static dev.tierstar.storage.disk.lmdb.LmdbFile.BIG_DATA;
import static dev.tierstar.storage.disk.lmdb.LmdbFile.DEPTH;
import static dev.tierstar.storage.disk.lmdb.LmdbFile.FLAGS;
import static dev.tierstar.storage.disk.lmdb.LmdbFile.FREE_TREE;
import static dev.tierstar.storage.disk.lmdb.LmdbFile.HEADER;
import static dev.tierstar.storage.disk.lmdb.LmdbFile.KEY_SIZE;
import static dev.tierstar.storage.disk.lmdb.LmdbFile.LOWER;
import static dev.tierstar.storage.disk.lmdb.LmdbFile.MAIN_TREE;
import static dev.tierstar.storage.disk.lmdb.LmdbFile.META_BYTES;
import static dev.tierstar.storage.disk.lmdb.LmdbFile.NODE_FLAGS;
import static dev.tierstar.storage.disk.lmdb.LmdbFile.NODE_HEADER;
import static dev.tierstar.storage.disk.lmdb.LmdbFile.ROOT;
import static dev.tierstar.storage.disk.lmdb.LmdbFile.TRANSACTION;
import static dev.tierstar.storage.disk.lmdb.LmdbFile.require;

import dev.tierstar.storage.block.BlockFormat;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.BitSet;

/**
 * Walks an LMDB data file before LMDB does. LMDB trusts its pages, so a flipped byte or a cut file
 * would crash the process; once every offset is known to be in bounds and every page to have one
 * owner, the worst left is a wrong value, which the block checksums catch.
 */
final class LmdbFileCheck {
  private static final int MAGIC = 0xBEEFC0DE;
  private static final int LAST_PAGE = 136;
  private static final int BRANCH = 1;
  private static final int LEAF = 2;
  private static final int OVERFLOW = 4;
  private static final int META = 8;
  private static final int INTEGER_KEYS = 8;

  private final LmdbFile file;
  private final int pageSize;
  private final BitSet owned = new BitSet();
  private long lastPage;

  private LmdbFileCheck(LmdbFile file) {
    this.file = file;
    this.pageSize = file.pageSize;
  }

  /** Throws a {@link StoreException} that names the first bad page, if there is one. */
  static void check(Path folder) throws IOException {
    try (LmdbFile file = new LmdbFile(folder)) {
      new LmdbFileCheck(file).checkAll();
    }
  }

  private void checkAll() throws IOException {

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
    ByteBuffer meta = file.read((long) page * pageSize, META_BYTES);
    require(meta.getShort(FLAGS) == META && meta.getInt(16) == MAGIC && meta.getInt(20) == 1, page);
    require(meta.getInt(FREE_TREE) == pageSize && meta.getLong(24) == 0, page);
    require(
        meta.getShort(FREE_TREE + 4) == INTEGER_KEYS && meta.getShort(MAIN_TREE + 4) == 0, page);
    return meta;
  }

  private void tree(ByteBuffer meta, int tree) throws IOException {
    int depth = meta.getShort(tree + DEPTH);
    long root = meta.getLong(tree + ROOT);
    require(depth >= 0 && depth < 32 && (root == -1) == (depth == 0), 0);
    long entries = root == -1 ? 0 : page(root, depth, tree == FREE_TREE);
    require(entries == meta.getLong(tree + 32), 0);
  }

  /** Checks a page and all below it, and returns the number of entries there. */
  private long page(long number, int height, boolean freeList) throws IOException {
    claim(number, 1, number);
    ByteBuffer page = file.page(number);
    int lower = page.getChar(LOWER);
    int upper = page.getChar(14);
    require(
        page.getLong(0) == number && page.getShort(FLAGS) == (height == 1 ? LEAF : BRANCH), number);
    require(lower > HEADER && lower % 2 == 0 && lower <= upper && upper <= pageSize, number);
    int keyBytes = freeList ? Long.BYTES : BlockFormat.key(0, 0).length;
    BitSet used = new BitSet();
    long entries = 0;
    for (int slot = HEADER; slot < lower; slot += 2) {
      int node = page.getChar(slot);
      require(node >= upper && node % 2 == 0 && node + NODE_HEADER <= pageSize, number);
      long size = Integer.toUnsignedLong(page.getInt(node));
      int flags = page.getChar(node + NODE_FLAGS);
      int data = node + NODE_HEADER + page.getChar(node + KEY_SIZE);
      boolean keyless = height > 1 && slot == HEADER && page.getChar(node + KEY_SIZE) == 0;
      require(keyless || page.getChar(node + KEY_SIZE) == keyBytes, number);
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
        claimFree(file.read(value, (int) size), number);
      }
      entries++;
    }
    require(used.cardinality() == pageSize - upper, number);
    return entries;
  }

  /** Checks the pages of a large value, and returns where the value starts. */
  private long overflow(long number, long size, long parent) throws IOException {
    require(number >= 2 && number <= lastPage && size < Integer.MAX_VALUE, parent);
    ByteBuffer header = file.read(number * pageSize, HEADER);
    long pages = Integer.toUnsignedLong(header.getInt(12));
    require(header.getLong(0) == number && header.getShort(FLAGS) == OVERFLOW, number);
    require(HEADER + size <= pages * pageSize, number);
    claim(number, pages, number);
    file.requireBytes(number * pageSize + HEADER + size);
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
}
