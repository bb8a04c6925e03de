package dev.tierstar.engine.bestfirst.layout;

import dev.tierstar.engine.expand.Expander;
import dev.tierstar.storage.record.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * A best-first search's record: key, g, minus F, and any {@linkplain Links link}.
 *
 * <p>F is the least f of the successors that the node has yet to store, and so only rises; a closed
 * node's is endless. With it negated, the store's order puts a node's latest version first: the
 * least g, and of those the furthest expanded. Versions can therefore be appended in any order, any
 * number of times, and nothing ever has to be deleted.
 */
public final class Nodes {
  /** The F of a closed node. */
  public static final long CLOSED = 4 * Expander.NO_LIMIT;

  /** What a record holds of its way back. A link is the node's key less that of an ancestor. */
  public enum Links {
    /** Nothing, since a link doubles a record's size on disk. The graph must find the parent. */
    NONE,
    /** A link to its parent, or to an earlier ancestor if that was deleted. */
    ANCESTOR,
    /**
     * A link to its ancestor in the middle of the path, which is itself until then, and that one's
     * g.
     */
    MIDDLE
  }

  /**
   * Puts a new version of a node after any with its g that were expanded, so that it is not
   * expanded again.
   */
  public static final long FRESH = 1L << 40;

  /** Stands for the place of a value that the records lack. */
  public static final int ABSENT = -1;

  public final Links links;
  public final Layout layout;

  // Where the values are in a record.
  public final int g;
  public final int minusF;
  public final int link;
  public final int linkG;

  /**
   * In a graph with cycles: the moves at no cost that the node's path ends with, plus {@link
   * #FRESH} until it is expanded. Of the expanded versions with one g, that with the fewest comes
   * first, so no links form a circle.
   */
  public final int freeMoves;

  /**
   * In a graph with cycles, beside a middle link: a bit for each move that leads to a closed node.
   */
  public final int usedMoves;

  public Nodes(int keyWords, Links links, boolean hasCycles) {
    this.links = links;
    this.g = keyWords;
    this.freeMoves = hasCycles ? g + 1 : ABSENT;
    this.minusF = hasCycles ? g + 2 : g + 1;
    this.link = minusF + 1;
    this.linkG = links == Links.NONE ? link : link + keyWords;
    this.usedMoves = hasCycles && links == Links.MIDDLE ? linkG + 1 : ABSENT;
    int width = links == Links.MIDDLE ? Math.max(linkG, usedMoves) + 1 : linkG;
    this.layout = new Layout(keyWords, width - keyWords);
  }

  public long f(long[] node) {
    return -node[minusF];
  }

  /** Whether a node is cheaper than another, or as cheap and further expanded. */
  public boolean isBefore(long[] node, long[] other) {
    return node[g] < other[g] || (node[g] == other[g] && node[minusF] < other[minusF]);
  }

  /** Writes the key that a node links to, and says whether that is another's. */
  public boolean ancestorKey(long[] node, long[] key) {
    boolean differs = false;
    for (int word = 0; word < g; word++) {
      key[word] = node[word] - node[link + word];
      differs |= node[link + word] != 0;
    }
    return differs;
  }

  /** Links the node that starts at {@code at} to the key that starts at {@code ancestorAt}. */
  public void link(long[] node, int at, long[] ancestor, int ancestorAt) {
    node[at + link] = node[at] - ancestor[ancestorAt];
    for (int word = 1; word < g; word++) {
      node[at + link + word] = node[at + word] - ancestor[ancestorAt + word];
    }
  }

  /** Returns the node that another links to, unless that is itself or is gone. */
  public Optional<long[]> linkedFrom(long[] node, Archive archive) {
    long[] ancestor = new long[layout.width()];
    if (!ancestorKey(node, ancestor)) {
      return Optional.empty();
    } else if (links == Links.MIDDLE) {
      ancestor[g] = node[linkG];
      return Optional.of(ancestor);
    }
    return archive
        .near(ancestor)
        .filter(other -> Arrays.equals(other, 0, g, ancestor, 0, g))
        .min(Arrays::compare);
  }

  /** Returns the nodes that lead to one, from the earliest that a way back reaches. */
  public static List<long[]> ancestry(long[] node, Function<long[], Optional<long[]>> wayBack) {
    List<long[]> nodes = new ArrayList<>();
    for (Optional<long[]> at = Optional.of(node); at.isPresent(); at = wayBack.apply(at.get())) {
      nodes.add(at.get());
    }
    Collections.reverse(nodes);
    return nodes;
  }
}
