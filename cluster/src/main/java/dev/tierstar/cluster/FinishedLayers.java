package dev.tierstar.cluster;

import dev.tierstar.engine.sweep.Layers;
import dev.tierstar.storage.Cursor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds finished records in a depot, for the walk back. It reads one bale a step. */
final class FinishedLayers implements Layers.Archive {
  private final Depot depot;
  private final Bales bales;
  private final Layers layers;
  private @Nullable Lap lap;

  FinishedLayers(Depot depot, Bales bales, Layers layers) {
    this.depot = depot;
    this.bales = bales;
    this.layers = layers;
  }

  @Override
  public Cursor read(int layer, long from, long through) {
    try {
      if (lap == null || layer < lap.first() || layer >= lap.end()) {
        lap = depot.lapOf(layer);
      }
      List<Bale> holding =
          lap.haul().finished().stream()
              .filter(
                  bale -> bale.layer() == layer && bale.first() <= through && bale.last() >= from)
              .toList();
      return bales.view(layers.finished, holding).cursor(from, through);
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }
}
