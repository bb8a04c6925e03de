package dev.tierstar.model.text;

import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;

/**
 * The members of a gzip or bzip2 file, one after another. Zeros may follow the last, as from a tape
 * or a block device.
 */
final class Members extends InputStream {
  /** Starts to decode the member that comes next, and reads no further than its end. */
  interface Decoder {
    InputStream open(InputStream in) throws IOException;
  }

  private final InputStream source;
  private final Decoder decoder;
  private InputStream member;
  private boolean hasData;
  private boolean ended;

  /** The source must support marks. */
  Members(InputStream source, Decoder decoder) throws IOException {
    this.source = source;
    this.decoder = decoder;
    this.member = open();
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    while (!ended) {
      int count = member.read(buffer, offset, length);
      if (count >= 0) {
        hasData |= count > 0;
        return count;
      }
      ended = !skipPadding();
      if (ended && hasData && Bgzf.isBlock(member)) {
        throw new EOFException("BGZF ends with an empty block");
      } else if (!ended) {
        member.close();
        member = open();
        hasData = false;
      }
    }
    return -1;
  }

  @Override
  public void close() throws IOException {
    try (source) {
      member.close();
    }
  }

  private InputStream open() throws IOException {
    return decoder.open(
        new FilterInputStream(source) {
          @Override
          public void close() {}
        });
  }

  /** Says whether anything follows. */
  private boolean skipPadding() throws IOException {
    int next;
    do {
      source.mark(1);
      next = source.read();
    } while (next == 0);
    if (next > 0) {
      source.reset();
    }
    return next > 0;
  }
}
