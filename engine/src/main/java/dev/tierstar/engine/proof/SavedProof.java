package dev.tierstar.engine.proof;

import dev.tierstar.model.lattice.Stretch;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * {@link OpenSubproblems} as a checkpoint names them. Claims are numbered as in a {@link Step}. The
 * names of these components, and of those they hold, are part of the store format.
 */
public record SavedProof(List<Subproblem> subproblems) {
  /**
   * An open subproblem.
   *
   * @param root the branch node of all its alignments, once that has been divided
   * @param nodes those that are open, of which the first is in hand
   */
  public record Subproblem(
      Stretch stretch, int claim, @Nullable BranchNode root, List<BranchNode> nodes) {}

  /** An open branch node, and the table that holds its relaxation. */
  public record BranchNode(int claim, long table) {}

  public Set<Long> tables() {
    return subproblems.stream()
        .flatMap(
            subproblem ->
                Stream.concat(Stream.ofNullable(subproblem.root), subproblem.nodes.stream()))
        .map(BranchNode::table)
        .collect(Collectors.toSet());
  }

  /** Returns the bound that a checkpoint's steps prove for each subproblem. */
  public long[] lowerBounds(Stretch whole, List<Step> steps) {
    Claims claims = new Claims(whole, new Witnesses(null));
    steps.forEach(claims::take);
    return subproblems.stream()
        .mapToLong(subproblem -> claims.lowerBound(subproblem.claim))
        .toArray();
  }
}
