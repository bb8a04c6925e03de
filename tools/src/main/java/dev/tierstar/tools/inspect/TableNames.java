package dev.tierstar.tools.inspect;

import dev.tierstar.engine.checkpoint.Checkpoint;
import dev.tierstar.engine.checkpoint.SavedBound;
import dev.tierstar.engine.options.Option;
import dev.tierstar.engine.proof.SavedProof;
import dev.tierstar.engine.proof.Step;
import dev.tierstar.heuristics.dual.SavedPiece;
import dev.tierstar.heuristics.dual.SavedShares;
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
      Optional.ofNullable(checkpoint.shared()).ifPresent(this::name);
      Optional.ofNullable(checkpoint.order()).ifPresent(this::name);
    }
  }

  /** A checkpoint names no table that a resumed run makes again. */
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
    for (int number = 0; number < bound.pieces().size(); number++) {
      SavedPiece piece = bound.pieces().get(number);
      String place = " in piece " + (number + 1);
      name(piece.shares(), place);
      for (int triple = 0; triple < piece.graphs().length; triple++) {
        names.put(
            piece.graphs()[triple], "graph of triple " + listed(bound.triples()[triple]) + place);
      }
    }
  }

  private void name(SavedShares shares, String place) {
    names.put(shares.corridors(), "corridors" + place);
    Workers.SERIAL.forEachPair(
        sequences,
        (first, second) ->
            names.put(
                shares.offsets()[EventCosts.index(first, second)],
                "shares of pair " + listed(first, second) + place));
  }

  private void name(SavedProof proof) {
    for (int number = 0; number < proof.pieces().size(); number++) {
      SavedProof.Piece piece = proof.pieces().get(number);
      String name = "multipliers of piece " + (number + 1);
      SavedProof.Case root = piece.root();
      if (root != null) {
        names.put(root.table(), name);
      }
      for (int i = 0; i < piece.cases().size(); i++) {
        names.put(piece.cases().get(i).table(), root == null ? name : name + ", case " + (i + 1));
      }
    }
  }

  static String listed(int... sequences) {
    return IntStream.of(sequences)
        .mapToObj(each -> Integer.toString(each + 1))
        .collect(Collectors.joining(","));
  }
}
