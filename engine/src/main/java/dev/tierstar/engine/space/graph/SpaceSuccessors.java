package dev.tierstar.engine.space.graph;

import dev.tierstar.engine.bestfirst.graph.LayeredGraph;
import dev.tierstar.engine.bestfirst.graph.Successors;
import dev.tierstar.engine.bestfirst.layout.Nodes;
import dev.tierstar.engine.expand.Expander;
import dev.tierstar.storage.record.Layout;

/**
 * Expands a batch of a space's nodes, and checks each move. A move's number here is its place in
 * the list.
 */
final class SpaceSuccessors implements Successors {
  /** A node's note has a bit for each of so many moves. */
  private static final int MOST_MOVES = 62;

  /** Trying out how a move is undone costs an expansion, so only the first so many are tried. */
  private static final int UNDOS_TRIED = 1024;

  private final SpaceGraph graph;
  private final CheckedSpace space;
  private final SpaceKeys keys;
  private final Nodes nodes;
  private final int width;
  private final int endLayer;
  private final long[] records;
  private final MoveList moves;

  // The state being expanded, and the one that it links to.
  private final long[] parent;
  private final long[] linked;

  // The successor that the sink has.
  private final long[] childKey;
  private int ahead;

  private int size;
  private int undosLeft;

  SpaceSuccessors(SpaceGraph graph) {
    this.graph = graph;
    this.space = graph.space;
    this.keys = graph.keys;
    this.nodes = graph.nodes();
    this.width = nodes.layout.width();
    this.endLayer = graph instanceof LayeredGraph layered ? layered.endLayer() : 0;
    this.records = new long[CAPACITY * width];
    this.moves = new MoveList(keys.words());
    this.parent = new long[keys.words()];
    this.linked = new long[keys.words()];
    this.childKey = new long[nodes.g];
    this.undosLeft = graph.needsConsistency && space.isReversible() ? UNDOS_TRIED : 0;
  }

  @Override
  public void addPoint(long[] node) {
    Layout.copy(node, 0, records, size++ * width, width);
  }

  @Override
  public void addState(long[] node) {
    throw new IllegalStateException("each state of a space is a point of its own");
  }

  @Override
  public int points() {
    return size;
  }

  @Override
  public int states() {
    return size;
  }

  @Override
  public long[] records() {
    return records;
  }

  @Override
  public void expand(long limit, Expander.Sink sink) {
    sink.worked(0);
    for (int state = 0; state < size; state++) {
      expand(state, limit, sink);
    }
  }

  @Override
  public int layersAhead(long move) {
    return ahead;
  }

  @Override
  public int part(int point, long move) {
    return graph.partOf(childKey, 0);
  }

  @Override
  public void write(int state, long move, long[] words, int at) {
    SpaceKeys.copy(childKey, 0, words, at, nodes.g);
    if (nodes.freeMoves != Nodes.ABSENT) {
      words[at + nodes.freeMoves] =
          Nodes.FRESH
              | (moves.cost((int) move) == 0 ? records[state * width + nodes.freeMoves] + 1 : 0);
    }
    if (nodes.usedMoves != Nodes.ABSENT) {
      words[at + nodes.usedMoves] = bit(space.undo(parent, moves.number((int) move)));
    }
  }

  @Override
  public void clear() {
    size = 0;
  }

  private void expand(int state, long limit, Expander.Sink sink) {
    int at = state * width;
    keys.decode(records, at, parent);
    long g = records[at + nodes.g];
    long h = graph.estimate(parent);
    // An F above the node's own f was left by an expansion that stored all successors below it.
    long storedBelow = -records[at + nodes.minusF] > g + h ? -records[at + nodes.minusF] : 0;
    space.successors(parent, moves);
    if (graph.needsConsistency) {
      checkMoves(h);
    }
    keys.decodeLinked(records, at, nodes.link, linked);
    for (int move = 0; move < moves.size(); move++) {
      long[] child = moves.state(move);
      long childG = space.costAfter(g, parent, moves, move);
      if (!leadsBack(at, move, child)) {
        long childH = graph.estimate(child);
        long f = childG + childH;
        if (f >= storedBelow && f <= limit && encode(child, childH, at)) {
          sink.accept(state, state, move, childG, f);
        }
      }
    }
  }

  /**
   * Whether a move is known to lead to a closed node. A search that counts moves must see them all.
   */
  private boolean leadsBack(int at, int move, long[] child) {
    return graph.needsConsistency
        ? nodes.usedMoves != Nodes.ABSENT
            && (records[at + nodes.usedMoves] & 1L << moves.number(move)) != 0
        : SpaceKeys.same(child, linked);
  }

  /**
   * Works out a successor's key, and says whether it is short of the layers that no path ends in.
   */
  private boolean encode(long[] child, long h, int parentAt) {
    if (!keys.layered()) {
      ahead = graph.layerAt(h);
      keys.encode(child, 0, childKey, 0);
      return true;
    }
    int layer = checkedLayer(child, keys.layerOf(records, parentAt));
    keys.encode(child, layer, childKey, 0);
    return layer <= endLayer;
  }

  private int checkedLayer(long[] child, int parentLayer) {
    int layer = space.layer(child);
    ahead = layer - parentLayer;
    if (ahead < 1 || ahead > space.longestMove()) {
      throw CheckedSpace.fault(
          "a move leads from layer "
              + parentLayer
              + " to layer "
              + layer
              + " at "
              + space.print(parent)
              + ", and must go from 1 to "
              + space.longestMove()
              + " layers on");
    }
    return layer;
  }

  /** Checks what a search relies on when it forgets closed nodes. */
  private void checkMoves(long h) {
    long numbers = 0;
    for (int move = 0; move < moves.size(); move++) {
      long[] child = moves.state(move);
      if (h > space.costAfter(0, parent, moves, move) + graph.estimate(child)) {
        throw CheckedSpace.fault(
            "the heuristic is inconsistent: it falls from "
                + h
                + " at "
                + space.print(parent)
                + " to "
                + space.heuristic(child)
                + " at "
                + space.print(child)
                + ", by a move that costs "
                + moves.cost(move)
                + "; sparse and frontier need a consistent one");
      }
      if (nodes.usedMoves != Nodes.ABSENT) {
        if ((numbers & bit(moves.number(move))) != 0) {
          throw CheckedSpace.fault(
              "two moves from " + space.print(parent) + " have the number " + moves.number(move));
        }
        numbers |= bit(moves.number(move));
      }
      if (undosLeft > 0) {
        undosLeft--;
        tryUndo(moves.number(move), child);
      }
    }
  }

  private void tryUndo(int move, long[] child) {
    int undo = space.undo(parent, move);
    MoveList back = new MoveList(keys.words());
    space.successors(child, back);
    if (back.leadingTo(parent).noneMatch(i -> back.number(i) == undo)) {
      throw CheckedSpace.fault(
          "move " + undo + " does not undo move " + move + " from " + space.print(parent));
    }
  }

  private long bit(int move) {
    if (move < 0 || move >= MOST_MOVES) {
      throw CheckedSpace.fault(
          "a move at "
              + space.print(parent)
              + " has the number "
              + move
              + ", and frontier needs one from 0 to "
              + (MOST_MOVES - 1));
    }
    return 1L << move;
  }
}
