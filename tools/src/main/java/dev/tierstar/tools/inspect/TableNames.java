package dev.tierstar.tools.inspect;

import dev.tierstar.engine.checkpoint.Checkpoint;
import dev.tierstar.engine.checkpoint.SavedBound;
import dev.tierstar.engine.options.Option;
import dev.tierstar.engine.proof.SavedProof;
import dev.tierstar.engine.proof.Step;
import dev.tierstar.heuristics.dual.SavedDuals;
import dev.tierstar.heuristics.dual.SavedSubproblem;
import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.storage.record.Region;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What each table of a store holds, as its checkpoint tells. Sequences count from 1. */
final class TableNames {
  private final Map<Long, String> names = new HashMap<>();
  private final int sequences;

  TableNames(int sequences, @Nullable Checkpoint checkpoint) {
    this.sequences = sequences;
    if (checkpoint != null) {
      Optional.ofNullable(checkpoint.steps()).ifPresent(this::nameWitnesses);
      Optional.ofNullable(checkpoint.dual()).ifPresent(this::name);
      Optional.ofNullable(checkpoint.order()).ifPresent(this::name);
    }
  }

  /** A search's checkpoint names no table that a resumed run makes again. */
  String of(Region table) {
    return names.getOrDefault(table.index(), "spilled weights or search table");
  }

  private void nameWitnesses(List<Step> steps) {
    for (int number = 0; number < steps.size(); number++) {
      Step.Kept witness = steps.get(number).witness();
      if (witness != null) {
        names.put(
            witness.table(),
            "witness of step " + (number + 1) + ", " + Option.word(steps.get(number).rule()));
      }
    }
  }

  private void name(SavedBound bound) {
    Optional.ofNullable(bound.whole()).ifPresent(whole -> name(whole, ""));
    for (int number = 0; number < bound.subproblems().size(); number++) {
      SavedSubproblem subproblem = bound.subproblems().get(number);
      String place = " in subproblem " + (number + 1);
      name(subproblem.duals(), place);
      for (int triple = 0; triple < subproblem.graphs().length; triple++) {
        names.put(
            subproblem.graphs()[triple],
            "graph of triple " + listed(bound.triples()[triple]) + place);
      }
    }
  }

  private void name(SavedDuals duals, String place) {
    names.put(duals.bands(), "bands" + place);
    Workers.SERIAL.forEachPair(
        sequences,
        (first, second) ->
            names.put(
                duals.offsets()[EventCosts.index(first, second)],
                "dual variables of pair " + listed(first, second) + place));
  }

  private void name(SavedProof proof) {
    for (int number = 0; number < proof.subproblems().size(); number++) {
      SavedProof.Subproblem subproblem = proof.subproblems().get(number);
      String name = "multipliers of subproblem " + (number + 1);
      SavedProof.BranchNode root = subproblem.root();
      if (root != null) {
        names.put(root.table(), name);
      }
      for (int i = 0; i < subproblem.nodes().size(); i++) {
        names.put(
            subproblem.nodes().get(i).table(),
            root == null ? name : name + ", branch node " + (i + 1));
      }
    }
  }

  static String listed(int... sequences) {
    return IntStream.of(sequences)
        .mapToObj(each -> Integer.toString(each + 1))
        .collect(Collectors.joining(","));
  }
}
