package dev.tierstar.engine.report;

import dev.tierstar.model.InputException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What is written of an alignment. A null leaves nothing out.
 *
 * @param trim the confidence that a column needs
 * @param occupancy the share of the rows that must have a residue in it
 * @param mask the confidence that a residue needs to keep its letter
 */
public record Selection(@Nullable Double trim, @Nullable Double occupancy, @Nullable Double mask) {
  public static final Selection ALL = new Selection(null, null, null);

  /** Throws {@link InputException} unless each lies from 0 to 1. */
  public Selection {
    requireShare("--trim takes a confidence", trim);
    requireShare("--occupancy takes a share", occupancy);
    requireShare("--mask takes a confidence", mask);
  }

  public boolean dropsColumns() {
    return trim != null || occupancy != null;
  }

  public boolean needsConfidence() {
    return trim != null || mask != null;
  }

  public boolean isAll() {
    return !dropsColumns() && mask == null;
  }

  /** Returns those that are asked for, by the names of their options. */
  public Map<String, Double> byName() {
    Map<String, Double> given = new LinkedHashMap<>();
    Optional.ofNullable(trim).ifPresent(least -> given.put("trim", least));
    Optional.ofNullable(occupancy).ifPresent(least -> given.put("occupancy", least));
    Optional.ofNullable(mask).ifPresent(least -> given.put("mask", least));
    return given;
  }

  private static void requireShare(String what, @Nullable Double value) {
    if (value != null && !(value >= 0 && value <= 1)) {
      throw new InputException(what + " from 0 to 1, not " + value);
    }
  }
}
