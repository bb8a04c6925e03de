package dev.tierstar.engine.schedule;

import dev.tierstar.engine.proof.OpenPiece;
import dev.tierstar.engine.proof.OpenPieces;
import java.util.ArrayList;
import java.util.List;

/**
 * Closes the open pieces of a relaxation. Each relaxation brings only its rules for the choices.
 */
abstract class BranchAndBound {
  final OpenPieces pieces;
  final RunSettings run;
  final Stepper steps;

  BranchAndBound(OpenPieces pieces, RunSettings run, Stepper steps) {
    this.pieces = pieces;
    this.run = run;
    this.steps = steps;
  }

  /** Visits pieces until none is open, or none is selected. */
  final void solve() {
    for (List<OpenPiece> inHand = select(); !inHand.isEmpty(); inHand = select()) {
      run.tablesTaken().accept(run.memory().sharing());
      bound(inHand);
      List<OpenPiece> rising = new ArrayList<>();
      for (OpenPiece piece : inHand) {
        if (isClosed(piece)) {
          close(piece);
        } else if (run.algorithm().solvesPieces() && shouldSplit(piece)) {
          steps.take(Action.SPLIT, piece, "it has certain columns", () -> pieces.split(piece));
        } else if (shouldBranch(piece)) {
          steps.take(Action.BRANCH, piece, "its bound has stalled", piece::branch);
        } else if (shouldSearch(piece) && search(piece)) {
          pieces.remove(piece);
        } else if (isClosed(piece)) {
          close(piece);
        } else if (shouldImprove(piece)) {
          rising.add(piece);
        }
      }
      if (!rising.isEmpty()) {
        improve(rising);
      }
    }
  }

  /** Returns the pieces to visit next, side by side. */
  abstract List<OpenPiece> select();

  abstract void bound(List<OpenPiece> inHand);

  /** Whether a piece can hold no alignment that is still of interest. */
  abstract boolean isClosed(OpenPiece piece);

  abstract boolean shouldSplit(OpenPiece piece);

  abstract boolean shouldBranch(OpenPiece piece);

  abstract boolean shouldSearch(OpenPiece piece);

  /** Tries the exact search of a piece, and says whether that has solved it. */
  abstract boolean search(OpenPiece piece);

  abstract boolean shouldImprove(OpenPiece piece);

  /** Gives the relaxations of some pieces a round. */
  abstract void improve(List<OpenPiece> rising);

  private void close(OpenPiece piece) {
    String reason =
        piece.isProved() ? "its bounds have met" : "no alignment is within its trial ceiling";
    steps.take(Action.CLOSE, piece, reason, () -> pieces.remove(piece));
  }
}
