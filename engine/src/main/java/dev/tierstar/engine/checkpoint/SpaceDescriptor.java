package dev.tierstar.engine.checkpoint;

import dev.tierstar.storage.directory.StoreDirectory;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the store of a state space's search is, which never changes. The names of these components
 * are part of the store format.
 *
 * @param space the space's name
 * @param lastLayer null if the space has no layers
 * @param threads the number that the search began with
 */
public record SpaceDescriptor(
    String space,
    List<Long> start,
    @Nullable Integer lastLayer,
    Map<String, String> options,
    int threads) {

  /** Reads the descriptor of the store in a directory, unless that is an alignment's. */
  public static Optional<SpaceDescriptor> read(Path directory) {
    return parse(StoreDirectory.descriptor(directory));
  }

  static Optional<SpaceDescriptor> parse(String text) {
    return text.startsWith("{\"space\":")
        ? Optional.of(Json.GSON.fromJson(text, SpaceDescriptor.class))
        : Optional.empty();
  }

  public boolean isOfSameSpace(SpaceDescriptor other) {
    return space.equals(other.space)
        && start.equals(other.start)
        && Objects.equals(lastLayer, other.lastLayer);
  }
}
