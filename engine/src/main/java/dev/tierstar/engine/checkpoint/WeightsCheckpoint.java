package dev.tierstar.engine.checkpoint;

import dev.tierstar.storage.NodeStore;
import java.util.List;
import java.util.Optional;

/**
 * The metadata of a checkpoint from before the weights were all made. The names of these components
 * are part of the store format.
 *
 * @param tables those that hold the stage's arrays
 */
public record WeightsCheckpoint(int stage, int family, List<Long> tables) {
  private static final String START = "{\"stage\":";

  /** Returns the one that a store was opened at. */
  public static Optional<WeightsCheckpoint> of(NodeStore store) {
    return store
        .recoveredMetadata()
        .filter(WeightsCheckpoint::isOne)
        .map(metadata -> Json.GSON.fromJson(metadata, WeightsCheckpoint.class));
  }

  static boolean isOne(String metadata) {
    return metadata.startsWith(START);
  }
}
