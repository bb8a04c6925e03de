package dev.tierstar.engine.checkpoint;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import dev.tierstar.storage.directory.StoreDirectory;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What the store of a state space's search is, which never changes. The names of these components
 * are part of the store format.
 *
 * @param space the space's name
 * @param lastLayer null if the space has no layers
 * @param threads the number that the search began with
 */
public record SpaceIdentity(
    String space,
    List<Long> start,
    @Nullable Integer lastLayer,
    Map<String, String> options,
    int threads) {

  /** A store finds its cold folder by itself, since that can move. */
  public SpaceIdentity {
    options = new TreeMap<>(options);
    options.remove("cold-dir");
  }

  /** Reads the identity of the store in a directory, unless that is an alignment's. */
  public static Optional<SpaceIdentity> read(Path directory) {
    return parse(StoreDirectory.identity(directory));
  }

  static Optional<SpaceIdentity> parse(String text) {
    return text.startsWith("{\"space\":")
        ? Optional.of(new Gson().fromJson(text, SpaceIdentity.class))
        : Optional.empty();
  }

  public boolean isOfSameSpace(SpaceIdentity other) {
    return space.equals(other.space)
        && start.equals(other.start)
        && Objects.equals(lastLayer, other.lastLayer);
  }

  public String toJson() {
    return new GsonBuilder().disableHtmlEscaping().create().toJson(this) + "\n";
  }
}
