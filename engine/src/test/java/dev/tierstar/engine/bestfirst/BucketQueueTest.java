package dev.tierstar.engine.bestfirst;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.engine.bestfirst.layout.Nodes;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class BucketQueueTest {
  @Property(seed = "54", tries = 40)
  void itMatchesASortedMapOfStacksAndGivesItsRamBack(@ForAll long seed) {
    Random random = new Random(seed);
    int values = 1 << random.nextInt(8);
    AtomicLong bytes = new AtomicLong();
    BucketQueue queue = new BucketQueue(bytes::addAndGet);
    TreeMap<Long, Deque<Integer>> plain = new TreeMap<>();
    for (int step = 0; step < 2000 || !plain.isEmpty(); step++) {
      if (step < 2000 && (plain.isEmpty() || random.nextInt(40) > 0)) {
        long f = random.nextInt(values) - 5L;
        queue.add(step, f);
        plain.computeIfAbsent(f, unused -> new ArrayDeque<>()).push(step);
        continue;
      }
      assertThat(queue.leastF()).isEqualTo(plain.firstKey());
      int[] tickets = new int[1 + random.nextInt(30)];
      int count = queue.removeInto(tickets);
      Deque<Integer> stack = plain.firstEntry().getValue();
      assertThat(Arrays.stream(tickets, 0, count))
          .containsExactlyInAnyOrderElementsOf(
              Stream.generate(stack::pop).limit(Math.min(stack.size(), tickets.length)).toList());
      plain.values().removeIf(Deque::isEmpty);
    }
    assertThat(queue.leastF()).isEqualTo(Nodes.CLOSED);
    assertThat(bytes).hasValue(0);
  }
}
