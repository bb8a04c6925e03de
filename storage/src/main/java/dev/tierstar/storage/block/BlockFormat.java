package dev.tierstar.storage.block;

import dev.tierstar.storage.record.Layout;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32C;

/**
 * How a block codes its records: each word as its difference from the record before, in as few
 * bytes as hold it.
 *
 * <p>A record starts with a tag. Its low four bits give the length of the first key word, and two
 * bits each the length of the first two values: 0, 1, 2 or 8 bytes. Any other word follows with a
 * length byte of its own. All but the first key word can fall, and are zigzag coded. Decoding has
 * no branch on the data: it loads eight bytes and masks them.
 */
public final class BlockFormat {
  /** Bytes after the last record: they make any eight-byte load safe, and hold the checksum. */
  public static final int TRAILER = Long.BYTES;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long[] MASKS = new long[16];

  /** The lengths that the four two-bit codes stand for, a nibble each. */
  private static final int SHORT_LENGTHS = 0x8210;

  static {
    for (int length = 1; length <= Long.BYTES; length++) {
      MASKS[length] = -1L >>> (Long.SIZE - Byte.SIZE * length);
    }
  }

  private BlockFormat() {}

  /** Returns the most bytes that encoding one record can touch. */
  static int maxRecordBytes(Layout layout) {
    return (Long.BYTES + 1) * layout.width() + Long.BYTES;
  }

  /** Writes the record at {@code from}, copies it to {@code previous}, and returns the new end. */
  static int encode(long[] words, int from, long[] previous, int keyWords, byte[] out, int start) {
    long step = words[from] - previous[0];
    previous[0] = words[from];
    int tag = length(step);
    LONGS.set(out, start + 1, step);
    int at = start + 1 + tag;
    long change = change(words, from, previous, keyWords);
    int code = Math.min(length(change), 3);
    LONGS.set(out, at, change);
    at += shortLength(code);
    tag |= code << 4;
    if (keyWords + 1 < previous.length) {
      change = change(words, from, previous, keyWords + 1);
      code = Math.min(length(change), 3);
      LONGS.set(out, at, change);
      at += shortLength(code);
      tag |= code << 6;
    }
    out[start] = (byte) tag;
    return keyWords == 1 && previous.length <= 3
        ? at
        : encodeRest(words, from, previous, keyWords, out, at);
  }

  /** Turns {@code record} into the next one, coded at {@code start}, and returns its end. */
  public static int decode(byte[] in, int start, long[] record, int keyWords) {
    int tag = in[start];
    record[0] += load(in, start + 1, tag & 15);
    int at = start + 1 + (tag & 15);
    int length = shortLength(tag >> 4 & 3);
    record[keyWords] += signed(load(in, at, length));
    at += length;
    if (keyWords + 1 < record.length) {
      length = shortLength(tag >> 6 & 3);
      record[keyWords + 1] += signed(load(in, at, length));
      at += length;
    }
    return keyWords == 1 && record.length <= 3 ? at : decodeRest(in, at, record, keyWords);
  }

  /** Returns an entry's key on disk, which sorts bytewise by segment and then index. */
  public static byte[] key(long segment, int index) {
    return ByteBuffer.allocate(Long.BYTES + Integer.BYTES).putLong(segment).putInt(index).array();
  }

  /** Puts a checksum in the trailer. It covers the block's address, so a misplaced block shows. */
  public static void seal(byte[] block, long segment, int index) {
    LONGS.set(block, block.length - TRAILER, checksum(block, segment, index));
  }

  public static boolean isIntact(byte[] block, long segment, int index) {
    return block.length >= TRAILER
        && (long) LONGS.get(block, block.length - TRAILER) == checksum(block, segment, index);
  }

  private static long checksum(byte[] block, long segment, int index) {
    CRC32C crc = new CRC32C();
    crc.update(key(segment, index));
    crc.update(block, 0, block.length - TRAILER);
    return (long) block.length << Integer.SIZE | crc.getValue();
  }

  private static int encodeRest(
      long[] words, int from, long[] previous, int keyWords, byte[] out, int start) {
    if (keyWords == 1 && previous.length == 5) {
      return encodeWord(
          words, from, previous, 4, out, encodeWord(words, from, previous, 3, out, start));
    }
    int at = start;
    for (int word = 1; word < previous.length; word++) {
      if (word < keyWords || word > keyWords + 1) {
        at = encodeWord(words, from, previous, word, out, at);
      }
    }
    return at;
  }

  private static int encodeWord(
      long[] words, int from, long[] previous, int word, byte[] out, int at) {
    long change = change(words, from, previous, word);
    int length = length(change);
    out[at] = (byte) length;
    LONGS.set(out, at + 1, change);
    return at + 1 + length;
  }

  private static int decodeRest(byte[] in, int start, long[] record, int keyWords) {
    if (keyWords == 1 && record.length == 5) {
      return decodeWord(in, decodeWord(in, start, record, 3), record, 4);
    }
    int at = start;
    for (int word = 1; word < record.length; word++) {
      if (word < keyWords || word > keyWords + 1) {
        at = decodeWord(in, at, record, word);
      }
    }
    return at;
  }

  private static int decodeWord(byte[] in, int at, long[] record, int word) {
    int length = in[at];
    record[word] += signed(load(in, at + 1, length));
    return at + 1 + length;
  }

  private static long change(long[] words, int from, long[] previous, int word) {
    long difference = words[from + word] - previous[word];
    previous[word] = words[from + word];
    return difference << 1 ^ difference >> 63;
  }

  private static long signed(long zigzag) {
    return zigzag >>> 1 ^ -(zigzag & 1);
  }

  private static long load(byte[] in, int at, int length) {
    return (long) LONGS.get(in, at) & MASKS[length & 15];
  }

  private static int length(long value) {
    return (Long.SIZE + 7 - Long.numberOfLeadingZeros(value)) >> 3;
  }

  private static int shortLength(int code) {
    return (SHORT_LENGTHS >> (4 * code)) & 15;
  }
}
