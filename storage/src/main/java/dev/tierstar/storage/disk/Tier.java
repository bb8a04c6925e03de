package dev.tierstar.storage.disk;

import dev.tierstar.storage.directory.Access;
import dev.tierstar.storage.record.Region;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A kind of disk tier.
 *
 * @param name what options, reports and the tier's folder in a store call it
 * @param code its number in a manifest, which must never be given to another tier
 */
public record Tier(String name, int code, Opener opener, Room room) {
  /** Opens a tier in a folder, which a writer creates if it is missing. */
  public interface Opener {
    DiskTier open(Path folder, Access access, DiskSettings settings) throws IOException;
  }

  /** Says how full a tier may be and still take a region, while a later tier could take it too. */
  public interface Room {
    long bytes(Region.Kind list, Path store, DiskSettings settings);
  }

  /** Describes a tier that takes all that it is offered. */
  public Tier(String name, int code, Opener opener) {
    this(name, code, opener, (list, store, settings) -> Long.MAX_VALUE);
  }

  // Written out because a record's own are linked at run time, which a short run notices.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Tier that && code == that.code;
  }

  @Override
  public int hashCode() {
    return code;
  }

  @Override
  public String toString() {
    return name;
  }
}
