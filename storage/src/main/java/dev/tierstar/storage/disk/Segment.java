package dev.tierstar.storage.disk;

import static java.util.Objects.requireNonNull;

import dev.tierstar.storage.block.Block;
import dev.tierstar.storage.block.BlockFormat;
import dev.tierstar.storage.directory.StoreException;
import dev.tierstar.storage.record.Layout;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Blocks of one region that went to one disk tier together. Entry 0 is their directory, so an
 * evicted segment costs RAM only for this summary.
 */
public final class Segment {
  final long id;
  public final Tier tier;
  final Layout layout;
  public final int blocks;
  public final long records;
  public final long bytes;
  public final long first;
  public final long last;

  /** The blocks while they are in RAM as well, as they are after a checkpoint. */
  public @Nullable List<Block> resident;

  /** Whether the last checkpoint names this segment, which must then outlive the next commit. */
  boolean committed;

  /** The segment with the same blocks in a colder tier, once this one has been demoted. */
  volatile @Nullable Segment movedTo;

  Segment(long id, Tier tier, List<Block> content) {
    this.id = id;
    this.tier = tier;
    this.layout = content.get(0).layout;
    this.blocks = content.size();
    this.records = content.stream().mapToLong(block -> block.records).sum();
    this.bytes = content.stream().mapToLong(block -> block.bytes).sum();
    this.first = content.stream().mapToLong(Block::first).min().orElseThrow();
    this.last = content.stream().mapToLong(block -> block.last).max().orElseThrow();
    this.resident = content;
  }

  /** Reads a summary from a manifest. */
  Segment(ByteBuffer in, List<Tier> tiers) {
    this.id = in.getLong();
    int code = in.get();
    this.tier =
        tiers.stream()
            .filter(known -> known.code() == code)
            .findFirst()
            .orElseThrow(
                () ->
                    StoreException.refused(
                        "the store has segments in tier "
                            + code
                            + ", which this release lacks; use a newer Tierstar"));
    this.layout = new Layout(in.get(), in.get());
    this.blocks = in.getInt();
    this.records = in.getLong();
    this.bytes = in.getLong();
    this.first = in.getLong();
    this.last = in.getLong();
    this.committed = true;
  }

  /** Writes the summary to a manifest. */
  void writeTo(DataOutputStream out) throws IOException {
    out.writeLong(id);
    out.writeByte(tier.code());
    out.writeByte(layout.keyWords());
    out.writeByte(layout.valueWords());
    out.writeInt(blocks);
    out.writeLong(records);
    out.writeLong(bytes);
    out.writeLong(first);
    out.writeLong(last);
  }

  /** Returns the sealed entries to write, the directory first. */
  List<byte[]> entries() {
    List<Block> content = requireNonNull(resident);
    int size = content.stream().mapToInt(Block::descriptionBytes).sum();
    ByteBuffer directory = ByteBuffer.allocate(size + BlockFormat.TRAILER);
    List<byte[]> entries = new ArrayList<>(List.of(directory.array()));
    for (Block block : content) {
      block.describe(directory);
      entries.add(block.data());
    }
    for (int index = 0; index < entries.size(); index++) {
      BlockFormat.seal(entries.get(index), id, index);
    }
    return entries;
  }

  /** Returns the blocks that a directory lists, without their data. */
  List<Block> parseDirectory(byte[] directory) {
    ByteBuffer in = ByteBuffer.wrap(directory);
    List<Block> content = new ArrayList<>(blocks);
    for (int index = 1; index <= blocks; index++) {
      content.add(Block.described(layout, in));
    }
    return content;
  }

  /** Names an entry in a message. */
  String describe(int index) {
    return tier + " segment " + id + (index == 0 ? ", directory" : ", block " + index);
  }
}
