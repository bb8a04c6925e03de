package dev.tierstar.engine.space.job;

import dev.tierstar.engine.Algorithm;
import dev.tierstar.engine.bestfirst.BestFirstSearch;
import dev.tierstar.engine.bestfirst.lattice.OnLattice;
import dev.tierstar.engine.bestfirst.layout.Nodes;
import dev.tierstar.engine.checkpoint.SpaceDescriptor;
import dev.tierstar.engine.config.Catalog;
import dev.tierstar.engine.config.Settings;
import dev.tierstar.engine.expand.Expander;
import dev.tierstar.engine.options.Option;
import dev.tierstar.engine.options.Options;
import dev.tierstar.engine.options.UpperBound;
import dev.tierstar.engine.space.graph.CheckedSpace;
import dev.tierstar.engine.space.graph.SpaceKeys;
import dev.tierstar.model.InputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The options of a space's search, as its store's descriptor has them, and the layout that they
 * imply.
 */
public record SpaceSettings(Settings common, SpaceKeys keys, boolean deepens, long limit) {
  /** The options that a search keeps for life. */
  private static final List<String> SEARCH_OPTIONS =
      List.of("algorithm", "upper-bound", "cutoff", "regions");

  /** Throws {@link InputException} for an option that no space has a use for. */
  public static void check(Options options) {
    for (String name : options.only(Option.Scope.SEARCH).texts().keySet()) {
      if (!SEARCH_OPTIONS.contains(name)) {
        throw new InputException(name + " is an option for alignments only");
      }
    }
    if (options.has(Option.UPPER_BOUND)
        && options.get(Option.UPPER_BOUND).source() == UpperBound.Source.BEAM) {
      throw new InputException(
          "a state space has no beam; its upper-bound is none, deepening or a cost");
    }
  }

  /** Returns some options with the algorithm that {@code auto} stands for in a space. */
  static Options chosen(Options given, CheckedSpace space) {
    return given.get(Option.ALGORITHM).equalsIgnoreCase("auto")
        ? given.with(
            Option.ALGORITHM, space.isLayered() ? Catalog.SWEEP : Algorithm.PE2A.toString())
        : given;
  }

  /** Throws {@link InputException} if some options do not suit a space. */
  public static Settings suiting(Options options, Catalog catalog, CheckedSpace space) {
    Settings settings = Settings.of(chosen(options, space), catalog);
    if (settings.algorithmName().equals(Catalog.SWEEP) && !space.isLayered()) {
      throw new InputException("sweep needs a space that has layers; choose another algorithm");
    } else if (settings.algorithmName().equals(Algorithm.FRONTIER.toString())
        && (!space.isReversible() || space.isLayered())) {
      throw new InputException(
          "frontier needs a space that says how its moves are undone, and has no layers; choose another algorithm");
    }
    // Any algorithm here can do without an upper bound.
    boolean unbounded = settings.upperBound().source() == UpperBound.Source.NONE;
    settings.checkFit(options.only(option -> !(unbounded && option.equals(Option.UPPER_BOUND))));
    return settings;
  }

  public static SpaceSettings of(SpaceDescriptor descriptor, Settings common) {
    boolean layered = descriptor.lastLayer() != null;
    int regions = descriptor.threads() * common.regions();
    boolean dealsLayers =
        common.algorithm() instanceof OnLattice known && known.algorithm().hashing().isPresent();
    UpperBound upperBound = common.upperBound();
    return new SpaceSettings(
        common,
        new SpaceKeys(descriptor.start().size(), layered, !layered || dealsLayers ? regions : 1),
        upperBound.source() != UpperBound.Source.NONE
            && upperBound.source() != UpperBound.Source.GIVEN,
        upperBound.source() == UpperBound.Source.GIVEN
            ? Math.min(upperBound.cost(), Expander.NO_LIMIT)
            : Expander.NO_LIMIT);
  }

  /** Returns the algorithm, unless that is the sweep. */
  Optional<BestFirstSearch<?>> bestFirst() {
    return common.algorithm() instanceof OnLattice known
        ? Optional.of(known.algorithm())
        : Optional.empty();
  }

  /** Returns the links that the algorithm needs. */
  Nodes.Links links() {
    return bestFirst().map(BestFirstSearch::links).orElse(Nodes.Links.NONE);
  }

  /** Returns the settings that matter to the algorithm, defaults included, as options. */
  public Map<String, String> inEffect() {
    Map<String, String> options = new LinkedHashMap<>();
    options.put("algorithm", common.algorithmName());
    options.put(
        "upper-bound",
        limit < Expander.NO_LIMIT
            ? Long.toString(limit)
            : deepens && bestFirst().isEmpty() ? "deepening" : "none");
    bestFirst().ifPresent(algorithm -> options.putAll(algorithm.settings(1)));
    options.keySet().retainAll(SEARCH_OPTIONS);
    options.putAll(common.storageInEffect());
    return options;
  }
}
