package dev.tierstar.engine.schedule;

import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A policy for one part of a run. It works in rounds, each of which is a list of choices. */
interface Plan {

  /** One thing to think of. It looks at how matters stand when its turn comes. */
  interface Choice {

    /** Returns what to do, or null to pass. */
    @Nullable Decision decide();
  }

  /** Returns the next round, which is empty once the plan has nothing more to offer. */
  List<Choice> round();

  /** Returns a plan of one round. */
  static Plan once(Choice... choices) {
    Iterator<List<Choice>> rounds = List.of(List.of(choices), List.<Choice>of()).iterator();
    return rounds::next;
  }
}
