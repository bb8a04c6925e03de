package dev.tierstar.cluster;

import dev.tierstar.engine.sweep.Layers;
import dev.tierstar.storage.block.Cursor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds finished records in a checkpoint directory, for the walk back. It reads one layer file a
 * step.
 */
final class FinishedLayers implements Layers.Archive {
  private final CheckpointDirectory directory;
  private final LayerFiles layerFiles;
  private final Layers layers;
  private @Nullable Epoch epoch;

  FinishedLayers(CheckpointDirectory directory, LayerFiles layerFiles, Layers layers) {
    this.directory = directory;
    this.layerFiles = layerFiles;
    this.layers = layers;
  }

  @Override
  public Cursor read(int layer, long from, long through) {
    try {
      if (epoch == null || layer < epoch.first() || layer >= epoch.end()) {
        epoch = directory.epochOf(layer);
      }
      List<LayerFile> holding =
          epoch.output().finished().stream()
              .filter(
                  layerFile ->
                      layerFile.layer() == layer
                          && layerFile.first() <= through
                          && layerFile.last() >= from)
              .toList();
      return layerFiles.view(layers.finished, holding).cursor(from, through);
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }
}
