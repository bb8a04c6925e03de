package dev.tierstar.engine.run;

import dev.tierstar.engine.checkpoint.Descriptor;
import dev.tierstar.engine.config.Request;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.InputException;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.dna.Preparation;
import dev.tierstar.model.format.Annotations;
import dev.tierstar.model.lattice.Columns;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.library.LibraryCosts;
import dev.tierstar.model.text.Declared;
import dev.tierstar.model.text.Limits;
import dev.tierstar.model.text.Names;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Makes the problem that a request is about. */
public final class Problems {
  private Problems() {}

  /**
   * Returns what a request is to solve of some kept alignments and other sequences. It lacks any
   * weights that are still to be computed.
   */
  public static Descriptor describe(Request request, List<Alignment> kept, List<Sequence> added) {
    if (!kept.isEmpty() && request.preparation().code() != null) {
      throw new InputException("the rows of a kept alignment cannot be translated");
    }
    List<Sequence> rows = joined(kept, added);
    requireFew(rows);
    Preparation.Prepared input =
        request.preparation().apply(rows, rows.size() - added.size(), request.warnings());
    CostModel costs =
        request.costs() != null ? request.costs() : defaultCosts(request.library() != null);
    return new Descriptor(
        LibraryCosts.problem(input.sequences(), costs, request.library()),
        request.options(),
        request.threads(),
        input.genes(),
        Annotations.joinable(kept, request.warnings()),
        null);
  }

  public static void requireFew(List<Sequence> sequences) {
    if (sequences.size() > Sequence.MAX_COUNT) {
      throw new InputException(Limits.tooMany());
    }
  }

  /**
   * Throws {@link InputException} if something that needs a lattice is given too many sequences.
   */
  public static void requireLattice(List<Sequence> sequences, String what) {
    if (sequences.size() > Problem.LATTICE) {
      throw new InputException(
          what
              + " takes up to "
              + Problem.LATTICE
              + " sequences, since its moves have a bit for each; 'tierstar align' takes more");
    }
  }

  /**
   * Returns the rows of some kept alignments that have residues, and then other sequences.
   *
   * @throws InputException if two of those parts have a name in common
   */
  public static List<Sequence> joined(List<Alignment> kept, List<Sequence> added) {
    List<Sequence> all = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (List<String> part :
        Stream.concat(
                kept.stream().map(Alignment::headers),
                Stream.of(added.stream().map(Sequence::header).toList()))
            .toList()) {
      List<String> own = part.stream().map(Names::of).toList();
      for (String name : own) {
        if (names.contains(name)) {
          throw new InputException(
              Names.quoted(name)
                  + " is in a kept alignment and in what is added to it; rename or remove one");
        }
      }
      names.addAll(own);
    }
    kept.forEach(alignment -> all.addAll(Columns.compact(alignment).sequences()));
    all.addAll(added);
    return Declared.as(Declared.alphabetOf(added), all);
  }

  /** Returns the costs for a search that is given none. */
  public static CostModel defaultCosts(boolean withLibrary) {
    return CostModel.preset(withLibrary ? "trace" : "accurate");
  }
}
