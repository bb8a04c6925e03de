package dev.tierstar.storage.disk;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tierstar.storage.block.BlockFormat;
import dev.tierstar.storage.directory.StoreException;
import dev.tierstar.storage.record.Region;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a checkpoint commits.
 *
 * @param nextSegment an id above that of every segment written so far
 * @param metadata the search's own state, which the store does not read
 */
public record Manifest(long nextSegment, Map<Region, List<Segment>> segments, String metadata) {
  /** The id under which the first tier holds the manifest. */
  static final long SEGMENT = 0;

  /** The version of the layout below, which every store format so far shares. */
  private static final int VERSION = 1;

  /** The manifest of a store that has no checkpoint. */
  public static final Manifest EMPTY = new Manifest(SEGMENT + 1, Map.of(), "");

  private static final List<Region.Kind> KINDS =
      List.of(Region.Kind.OPEN, Region.Kind.CLOSED, Region.Kind.HOLDING, Region.Kind.TABLE);

  public DiskTier.Entries entries() throws IOException {
    return new DiskTier.Entries(SEGMENT, List.of(encode()));
  }

  private byte[] encode() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    out.writeInt(VERSION);
    out.writeLong(nextSegment);
    out.writeInt(segments.size());
    for (Map.Entry<Region, List<Segment>> entry : segments.entrySet()) {
      out.writeByte(KINDS.indexOf(entry.getKey().kind()));
      out.writeLong(entry.getKey().index());
      out.writeInt(entry.getValue().size());
      for (Segment segment : entry.getValue()) {
        segment.writeTo(out);
      }
    }
    out.write(metadata.getBytes(UTF_8));
    out.write(new byte[BlockFormat.TRAILER]);
    byte[] encoded = bytes.toByteArray();
    BlockFormat.seal(encoded, SEGMENT, 0);
    return encoded;
  }

  static Manifest decode(byte[] encoded, List<Tier> tiers) {
    ByteBuffer in = ByteBuffer.wrap(encoded);
    if (!BlockFormat.isIntact(encoded, SEGMENT, 0) || in.getInt() != VERSION) {
      throw StoreException.damaged("the manifest in " + tiers.get(0) + " fails its checksum");
    }
    long nextSegment = in.getLong();
    Map<Region, List<Segment>> segments = new LinkedHashMap<>();
    for (int regions = in.getInt(); regions > 0; regions--) {
      List<Segment> list = new ArrayList<>();
      segments.put(new Region(KINDS.get(in.get()), in.getLong()), list);
      for (int count = in.getInt(); count > 0; count--) {
        list.add(new Segment(in, tiers));
      }
    }
    return new Manifest(
        nextSegment,
        segments,
        new String(encoded, in.position(), in.remaining() - BlockFormat.TRAILER, UTF_8));
  }
}
