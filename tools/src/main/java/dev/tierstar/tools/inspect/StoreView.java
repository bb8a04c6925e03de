package dev.tierstar.tools.inspect;

import dev.tierstar.tools.output.Printout;

/** One way of looking at a store. */
public interface StoreView extends Printout {
  /** Says what it shows, in whole sentences. */
  String shows();
}
