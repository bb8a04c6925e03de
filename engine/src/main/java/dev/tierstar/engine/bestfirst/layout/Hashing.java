package dev.tierstar.engine.bestfirst.layout;

/** How PA-Star deals the points of a lattice into regions: by a hash, less so many low bits. */
public record Hashing(Hash hash, int shift) {

  /** The locality-preserving hashes. */
  public enum Hash {
    /** The coordinates' bits, interleaved. */
    ZORDER,
    /** The coordinates' sum. */
    SUM
  }
}
