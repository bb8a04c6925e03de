package dev.tierstar.engine.schedule;

import com.google.gson.JsonObject;
import dev.tierstar.engine.proof.Piece;
import dev.tierstar.engine.search.Options;

/** What to do next, to which piece, and why. */
record Decision(Action action, Piece piece, String reason, Runnable work) {

  /** Returns its line of the trace. The first bounds in that are the whole problem's. */
  String toJson(Piece whole, double seconds) {
    JsonObject line = new JsonObject();
    line.addProperty("seconds", Math.round(1000 * seconds) / 1000.0);
    line.addProperty("action", Options.word(action));
    line.addProperty("reason", reason);
    line.addProperty("cost", whole.cost());
    line.addProperty("lowerBound", whole.lowerBound());
    if (!piece.equals(whole)) {
      JsonObject own = new JsonObject();
      own.addProperty("firstLayer", piece.problem().stretch().firstLayer());
      own.addProperty("residues", piece.problem().lastLayer());
      own.addProperty("gap", piece.gap());
      line.add("piece", own);
    }
    return line.toString();
  }
}
