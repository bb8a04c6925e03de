package dev.tierstar.storage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.storage.block.Cursor;
import dev.tierstar.storage.record.Layout;
import dev.tierstar.storage.record.RecordBuffer;
import dev.tierstar.storage.record.Region;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The store's plain twin: a sorted map for each region, changed in step with a real store. */
final class Mirror {
  private static final Comparator<long[]> ORDER = Arrays::compare;

  final Layout layout;
  private final Map<Region, SortedMap<long[], long[]>> regions = new HashMap<>();

  Mirror(Layout layout) {
    this.layout = layout;
  }

  Mirror copy() {
    Mirror copy = new Mirror(layout);
    regions.forEach((region, records) -> copy.regions.put(region, new TreeMap<>(records)));
    return copy;
  }

  /** Does one random thing to both: mostly an add, else a drop, a move or a merge. */
  void step(NodeStore store, Random random) {
    Region region = anyRegion(random);
    switch (random.nextInt(10)) {
      case 0 -> {
        regions.remove(region);
        store.drop(region);
      }
      case 1 -> {
        Region target = new Region(region.kind(), region.index() + 1);
        records(region).values().forEach(record -> put(target, record));
        regions.remove(region);
        store.move(region, target);
      }
      case 2 -> assertThat(store.merged(region, 0, () -> {}).runs()).hasSizeLessThanOrEqualTo(2);
      default -> add(store, region, random);
    }
  }

  /** Compares one random range of one region. */
  void checkRange(NodeStore store, Random random) {
    Region region = anyRegion(random);
    long one = anyWord(random, random.nextInt(4));
    long other = anyWord(random, random.nextInt(4));
    long from = Math.min(one, other);
    long through = Math.max(one, other);

    assertThat(drain(store.view(List.of(region), from, through).cursor(from, through)))
        .isEqualTo(
            boxed(
                records(region).values().stream()
                    .filter(record -> record[0] >= from && record[0] <= through)));

    List<List<Long>> scanned = new ArrayList<>();
    store.view(region).allMatch(record -> scanned.add(LongStream.of(record).boxed().toList()));
    assertThat(scanned).hasSize((int) store.view(region).records());
    assertThat(Set.copyOf(scanned).containsAll(boxed(records(region).values().stream()))).isTrue();
  }

  Map<Region, List<List<Long>>> contents() {
    Map<Region, List<List<Long>>> contents = new HashMap<>();
    regions.forEach((region, records) -> contents.put(region, boxed(records.values().stream())));
    contents.values().removeIf(List::isEmpty);
    return contents;
  }

  static Map<Region, List<List<Long>>> contents(NodeStore store) {
    return store.regions().stream()
        .collect(Collectors.toMap(region -> region, region -> drain(store.view(region).cursor())));
  }

  private void add(NodeStore store, Region region, Random random) {
    RecordBuffer buffer = new RecordBuffer(layout);
    int spread = random.nextInt(4);
    for (int count = random.nextInt(random.nextBoolean() ? 20 : 700); count > 0; count--) {
      long[] record =
          LongStream.generate(() -> anyWord(random, spread)).limit(layout.width()).toArray();
      buffer.append(record, 0);
      put(region, record);
    }
    store.appender().add(region, buffer);
  }

  private void put(Region region, long[] record) {
    records(region)
        .merge(
            Arrays.copyOf(record, layout.keyWords()),
            record,
            (a, b) -> ORDER.compare(a, b) <= 0 ? a : b);
  }

  private SortedMap<long[], long[]> records(Region region) {
    return regions.computeIfAbsent(region, unused -> new TreeMap<>(ORDER));
  }

  private static Region anyRegion(Random random) {
    return new Region(List.of(Region.Kind.values()).get(random.nextInt(3)), random.nextInt(2));
  }

  private static long anyWord(Random random, int spread) {
    return switch (spread) {
      case 0 -> random.nextInt(8);
      case 1 -> random.nextInt(3000) - 100;
      case 2 -> random.nextLong();
      default -> (random.nextBoolean() ? Long.MAX_VALUE : Long.MIN_VALUE) ^ random.nextInt(200);
    };
  }

  private static List<List<Long>> drain(Cursor cursor) {
    List<long[]> records = new ArrayList<>();
    while (cursor.next()) {
      records.add(cursor.record().clone());
    }
    return boxed(records.stream());
  }

  private static List<List<Long>> boxed(Stream<long[]> records) {
    return records.map(record -> Arrays.stream(record).boxed().toList()).toList();
  }
}
