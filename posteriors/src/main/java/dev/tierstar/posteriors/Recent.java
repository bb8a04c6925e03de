package dev.tierstar.posteriors;

import dev.tierstar.model.library.Links;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * What has been made of each sequence, for as long as that is among the last to be asked for. So it
 * is made once in a small family, and a few times in a vast one. There the sequences with most
 * partners would take longest, and theirs is always kept. Thread safe.
 */
final class Recent<T> {
  private static final int MOST = 1024;

  private final IntFunction<T> maker;
  private final Links links;
  private final int mostPartners;
  private final Map<Integer, T> kept = new HashMap<>();
  private final Map<Integer, T> passing = new LinkedHashMap<>(16, 0.75f, true);

  Recent(Links links, IntFunction<T> maker) {
    this.maker = maker;
    this.links = links;
    int[] partners = IntStream.range(0, links.sequences()).map(links::partners).sorted().toArray();
    this.mostPartners = partners[Math.max(0, partners.length - 1 - MOST)];
  }

  T of(int sequence) {
    Map<Integer, T> made = links.partners(sequence) > mostPartners ? kept : passing;
    synchronized (this) {
      T known = made.get(sequence);
      if (known != null) {
        return known;
      }
    }
    T fresh = maker.apply(sequence);
    synchronized (this) {
      made.put(sequence, fresh);
      if (passing.size() > MOST) {
        passing.remove(passing.keySet().iterator().next());
      }
    }
    return fresh;
  }
}
