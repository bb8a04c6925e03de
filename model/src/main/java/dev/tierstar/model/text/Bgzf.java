package dev.tierstar.model.text;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import org.apache.commons.compress.compressors.gzip.ExtraField;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipParameters;

/**
 * Writes BGZF, the gzip that samtools and tabix can index (SAM specification, section 4.1). Each
 * member is a block of under 64 KiB whose header gives its size, and an empty one ends the file.
 */
final class Bgzf extends OutputStream {
  /** So much text fits a block even if it does not compress. */
  private static final int BLOCK_TEXT = 0xff00;

  /** A gzip header with the extra field {@code BC}, up to that field's two bytes. */
  private static final byte[] HEADER = HexFormat.of().parseHex("1f8b08040000000000ff060042430200");

  private final OutputStream out;
  private final ByteBuffer text = ByteBuffer.allocate(BLOCK_TEXT);
  private boolean closed;

  Bgzf(OutputStream out) {
    this.out = out;
  }

  /**
   * Reads any gzip. BGZF must end with its empty block, or it may have been cut between two others.
   */
  static InputStream inflate(InputStream in) throws IOException {
    return GzipCompressorInputStream.builder()
        .setInputStream(in)
        .setDecompressConcatenated(true)
        .setOnMemberEnd(
            member -> {
              GzipParameters last = member.getMetaData();
              ExtraField extra = last.getExtraField();
              in.mark(1);
              boolean isEnd = in.read() < 0;
              in.reset();
              if (isEnd
                  && last.getTrailerISize() > 0
                  && extra != null
                  && extra.findFirstSubField("BC") != null) {
                throw new EOFException();
              }
            })
        .get();
  }

  @Override
  public void write(int value) throws IOException {
    if (!text.put((byte) value).hasRemaining()) {
      writeBlock();
    }
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    for (int i = offset; i < offset + length; i++) {
      write(bytes[i]);
    }
  }

  @Override
  public void close() throws IOException {
    if (!closed) {
      closed = true;
      try (out) {
        if (text.position() > 0) {
          writeBlock();
        }
        writeBlock();
      }
    }
  }

  private void writeBlock() throws IOException {
    int length = text.flip().limit();
    CRC32 crc = new CRC32();
    crc.update(text.duplicate());
    ByteBuffer block =
        ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN).put(HEADER).putShort((short) 0);
    Deflater deflater = new Deflater(Deflater.DEFAULT_COMPRESSION, true);
    try {
      deflater.setInput(text);
      deflater.finish();
      deflater.deflate(block);
    } finally {
      deflater.end();
    }
    block
        .putInt((int) crc.getValue())
        .putInt(length)
        .putShort(HEADER.length, (short) (block.position() - 1));
    out.write(block.array(), 0, block.position());
    text.clear();
  }
}
