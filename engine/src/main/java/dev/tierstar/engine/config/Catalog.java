package dev.tierstar.engine.config;

import static java.util.Objects.requireNonNull;

import dev.tierstar.engine.bestfirst.AStar;
import dev.tierstar.engine.bestfirst.FrontierSearch;
import dev.tierstar.engine.bestfirst.PaStar;
import dev.tierstar.engine.bestfirst.Pe2aStar;
import dev.tierstar.engine.bestfirst.PeaStar;
import dev.tierstar.engine.bestfirst.SparseAStar;
import dev.tierstar.engine.bestfirst.lattice.OnLattice;
import dev.tierstar.engine.options.Options;
import dev.tierstar.engine.search.SearchAlgorithm;
import dev.tierstar.engine.sweep.SweepAStar;
import dev.tierstar.storage.Tiers;
import dev.tierstar.storage.disk.Tier;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** The algorithms and disk tiers that options can name, and the policy that schedules them. */
public record Catalog(
    Map<String, Function<Options, SearchAlgorithm>> algorithms, List<Tier> tiers, Policy policy) {
  /** What {@code auto} stands for. The schedule's own beams and trials are sweeps too. */
  public static final String SWEEP = "sweep";

  public static final Catalog STANDARD =
      new Catalog(Map.of(), Tiers.ALL, Policy.STANDARD)
          .with(SWEEP, SweepAStar::new)
          .with("astar", options -> new OnLattice(new AStar()))
          .with("pea", options -> new OnLattice(new PeaStar(options)))
          .with("sparse", options -> new OnLattice(new SparseAStar()))
          .with("pe2a", options -> new OnLattice(new Pe2aStar(options)))
          .with("pastar", options -> new OnLattice(new PaStar(options)))
          .with("frontier", options -> new OnLattice(new FrontierSearch()));

  /** Returns this catalog with another algorithm, in place of any that has the name. */
  public Catalog with(String name, Function<Options, SearchAlgorithm> algorithm) {
    Map<String, Function<Options, SearchAlgorithm>> more = new LinkedHashMap<>(algorithms);
    more.put(name, algorithm);
    return new Catalog(Collections.unmodifiableMap(more), tiers, policy);
  }

  /** Returns this catalog with another tier, colder than the others. */
  public Catalog with(Tier tier) {
    return new Catalog(algorithms, Stream.concat(tiers.stream(), Stream.of(tier)).toList(), policy);
  }

  public Catalog with(Policy other) {
    return new Catalog(algorithms, tiers, other);
  }

  /** Returns the names that the option {@code algorithm} takes. */
  public List<String> algorithmNames() {
    return Stream.concat(Stream.of("auto"), algorithms.keySet().stream()).toList();
  }

  public SearchAlgorithm create(String name, Options options) {
    return requireNonNull(algorithms.get(name)).apply(options);
  }

  /** Returns the algorithms that take an option, as they name it; none if it is for all of them. */
  List<String> takers(String option) {
    return algorithms.keySet().stream()
        .filter(name -> create(name, Options.NONE).takes().contains(option))
        .toList();
  }
}
