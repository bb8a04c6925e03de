package dev.tierstar.storage.block;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.storage.record.Layout;
import dev.tierstar.storage.record.RecordBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.Size;

class PackerTest {
  private static final Layout LAYOUT = new Layout(1, 1);

  @Property(seed = "31", tries = 200)
  void eachRangeGetsItsKeysWithTheirLeastValues(
      @ForAll @Size(max = 3000) List<@LongRange(min = -500, max = 500) Long> keys,
      @ForAll @Size(max = 5) List<@LongRange(min = -600, max = 600) Long> someCuts) {
    long[] cuts = someCuts.stream().mapToLong(cut -> cut).sorted().toArray();
    Random random = new Random(keys.size());
    Map<Integer, Map<Long, Long>> expected = new TreeMap<>();
    Map<Integer, List<byte[]>> packs = new TreeMap<>();
    Packer packer = new Packer();
    RecordBuffer buffer = new RecordBuffer(LAYOUT);
    for (int i = 0; i < keys.size(); i++) {
      long[] record = {keys.get(i), random.nextLong()};
      int range = (int) Arrays.stream(cuts).filter(cut -> cut <= record[0]).count();
      expected
          .computeIfAbsent(range, unused -> new TreeMap<>())
          .merge(record[0], record[1], Math::min);
      buffer.append(record, 0);
      if (i == keys.size() - 1 || random.nextInt(100) == 0) {
        packer.pack(
            buffer,
            cuts,
            (pack, to) -> packs.computeIfAbsent(to, unused -> new ArrayList<>()).add(pack));
      }
    }

    assertThat(packs.keySet()).isEqualTo(expected.keySet());
    packs.forEach(
        (range, list) -> {
          List<Map.Entry<Long, Long>> found = new ArrayList<>();
          for (Cursor cursor = Packer.view(LAYOUT, list).cursor(); cursor.next(); ) {
            found.add(Map.entry(cursor.record()[0], cursor.record()[1]));
          }
          assertThat(found).containsExactlyElementsOf(expected.get(range).entrySet());
        });
  }
}
