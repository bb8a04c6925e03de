package dev.tierstar.engine.run;

import dev.tierstar.engine.SearchException;
import dev.tierstar.engine.config.MemoryPlan;
import dev.tierstar.engine.config.Request;
import dev.tierstar.engine.config.Units;
import dev.tierstar.model.Alphabet;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.InputException;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.library.LibraryCosts;
import dev.tierstar.model.text.Limits;
import java.util.List;

/** Makes the problem that a request is about. */
public final class Problems {
  private Problems() {}

  /** Returns a request's problem, which lacks any weights that are still to be computed. */
  public static Problem of(Request request, List<Sequence> sequences) {
    if (sequences.size() > Sequence.MAX_COUNT) {
      throw new InputException(Limits.tooMany());
    }
    CostModel costs =
        request.costs() != null
            ? request.costs()
            : defaultCosts(Alphabet.of(sequences), request.library() != null);
    return LibraryCosts.problem(sequences, costs, request.library());
  }

  /** Returns the costs for a search that is given none. */
  public static CostModel defaultCosts(Alphabet alphabet, boolean withLibrary) {
    return withLibrary
        ? CostModel.preset("trace")
        : alphabet == Alphabet.DNA ? CostModel.dna() : CostModel.protein();
  }

  /**
   * The plan leaves room, but a host program can take it. The search's own memory is free again.
   */
  static SearchException tooLittleMemory(MemoryPlan memory, Throwable cause) {
    return new SearchException(
        "the memory is too small for this search; use --memory " + Units.size(2 * memory.budget()),
        cause);
  }
}
