package dev.tierstar.cluster;

import dev.tierstar.engine.sweep.Layers;
import dev.tierstar.storage.block.Cursor;
import dev.tierstar.storage.block.Packer;
import dev.tierstar.storage.block.View;
import dev.tierstar.storage.directory.StoreException;
import dev.tierstar.storage.record.Layout;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.stream.LongStream;
import java.util.zip.CRC32C;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumException;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Writes and reads a checkpoint directory's layer files, on the driver or in a task.
 *
 * <p>Every file gets a fresh name, and counts only once a checkpoint lists it. So a task that is
 * retried, or runs twice at once, needs no rename and no agreement with its twin.
 */
final class LayerFiles {
  static final String LIVE = "live";

  private static final int SAMPLES = 32;

  private final FileSystem files;
  private final Path root;
  private final Layers layers;

  LayerFiles(String root, Configuration hadoop, Layers layers) throws IOException {
    this.root = new Path(root);
    this.files = this.root.getFileSystem(hadoop);
    this.layers = layers;
  }

  /**
   * Stores all that one range holds at the end of an epoch, after which this many layers are live.
   */
  ExpansionOutput write(int first, int end, int liveLayers, ShuffleReader received)
      throws IOException {
    String folder = CheckpointDirectory.folder(first) + "/";
    long expanded = 0;
    long generated = 0;
    try (Output finished = new Output(folder + "finished-");
        Output live = new Output(folder + LIVE + "/")) {
      for (int layer = first; layer < end; layer++) {
        List<ShuffleBlock> blocks = received.finished(layer);
        expanded += blocks.stream().mapToLong(ShuffleBlock::expanded).sum();
        generated += blocks.stream().mapToLong(ShuffleBlock::generated).sum();
        finished.add(layer, ShuffleBlock.packs(blocks), false);
      }
      for (int layer = end; layer < end + liveLayers; layer++) {
        live.add(layer, ShuffleBlock.packs(received.live(layer)), true);
      }
      return new ExpansionOutput(finished.layerFiles, live.layerFiles, expanded, generated);
    }
  }

  /** Returns a layer file's pack. */
  byte[] read(LayerFile layerFile) throws IOException {
    byte[] pack = new byte[layerFile.length()];
    Path file = new Path(root, layerFile.file());
    try (FSDataInputStream in = files.open(file)) {
      in.readFully(layerFile.offset(), pack);
    } catch (EOFException | FileNotFoundException | ChecksumException e) {
      throw StoreException.damaged(file + " is missing, cut short or changed");
    }
    if (checksum(List.of(pack)) != layerFile.crc32c()) {
      throw StoreException.damaged(file + " fails its checksum for layer " + layerFile.layer());
    }
    return pack;
  }

  /** Returns the records of some layer files of one layout. */
  View view(Layout layout, List<LayerFile> layerFiles) throws IOException {
    List<byte[]> packs = new ArrayList<>();
    for (LayerFile layerFile : layerFiles) {
      packs.add(read(layerFile));
    }
    return Packer.view(layout, packs);
  }

  static long checksum(List<byte[]> parts) {
    CRC32C crc = new CRC32C();
    parts.forEach(crc::update);
    return crc.getValue();
  }

  /** A file that is made only if something goes into it. */
  private final class Output implements AutoCloseable {
    final List<LayerFile> layerFiles = new ArrayList<>();
    private final String name;
    private @Nullable FSDataOutputStream out;

    Output(String prefix) {
      this.name = prefix + UUID.randomUUID();
    }

    void add(int layer, List<byte[]> packs, boolean isLive) throws IOException {
      View view = Packer.view(isLive ? layers.live : layers.finished, packs);
      if (view.records() == 0) {
        return;
      }
      if (out == null) {
        out = files.create(new Path(root, name), false);
      }
      long offset = out.getPos();
      for (byte[] pack : packs) {
        out.write(pack);
      }
      layerFiles.add(
          new LayerFile(
              layer,
              name,
              offset,
              Math.toIntExact(out.getPos() - offset),
              checksum(packs),
              view.records(),
              view.firstKey(),
              view.lastKey(),
              isLive ? leastF(view) : 0,
              isLive ? samples(view) : List.of()));
    }

    @Override
    public void close() throws IOException {
      if (out != null) {
        Durability.close(out, files, new Path(root, name), root);
      }
    }

    private long leastF(View view) {
      long least = Long.MAX_VALUE;
      for (Cursor cursor = view.cursor(); cursor.next(); ) {
        least = Math.min(least, cursor.record()[layers.f]);
      }
      return least;
    }

    private List<Long> samples(View view) {
      long mask = layers.keys.pointMask();
      return LongStream.concat(
              LongStream.of(view.firstKey() & mask), Arrays.stream(view.cuts(SAMPLES, mask)))
          .boxed()
          .toList();
    }
  }
}
