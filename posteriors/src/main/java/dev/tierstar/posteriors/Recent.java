package dev.tierstar.posteriors;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * What has been made of each sequence, for as long as that is among the last to be asked for. So it
 * is made once in a small family, and a few times in a vast one. Thread safe.
 */
final class Recent<T> {
  private static final int MOST = 1024;

  private final IntFunction<T> maker;
  private final Map<Integer, T> made = new LinkedHashMap<>(16, 0.75f, true);

  Recent(IntFunction<T> maker) {
    this.maker = maker;
  }

  T of(int sequence) {
    synchronized (made) {
      T known = made.get(sequence);
      if (known != null) {
        return known;
      }
    }
    T fresh = maker.apply(sequence);
    synchronized (made) {
      made.put(sequence, fresh);
      if (made.size() > MOST) {
        made.remove(made.keySet().iterator().next());
      }
    }
    return fresh;
  }
}
