package dev.tierstar.storage.memory;

import dev.tierstar.storage.disk.Disk;
import dev.tierstar.storage.disk.Segment;
import dev.tierstar.storage.record.Region;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/**
 * Makes room in the warmest disk tier once it is at its limit, by moving down the segments that are
 * needed later than those about to be written.
 */
final class Demotion {
  private record Held(Region region, Segment segment, long nextUse) {}

  private final RegionIndex regionIndex;
  private final Disk disk;

  Demotion(RegionIndex regionIndex, Disk disk) {
    this.regionIndex = regionIndex;
    this.disk = disk;
  }

  /** Takes the batches that are about to be written, those needed soonest first. */
  void makeRoomFor(List<Disk.Batch> batches, ToLongFunction<Region> nextUse) {
    Deque<Held> latestFirst = null;
    List<Held> victims = new ArrayList<>();
    long held = disk.warmBytes();
    for (Disk.Batch batch : batches) {
      long room = disk.warmRoom(batch.region().kind()) - batch.bytes();
      if (room >= 0 && held > room) {
        latestFirst = latestFirst == null ? warmSegments(nextUse) : latestFirst;
        long time = nextUse.applyAsLong(batch.region());
        while (held > room && !latestFirst.isEmpty() && latestFirst.element().nextUse > time) {
          held -= latestFirst.element().segment.bytes;
          victims.add(latestFirst.remove());
        }
      }
      held += held <= room ? batch.bytes() : 0;
    }
    for (List<Held> ofOneList :
        victims.stream().collect(Collectors.groupingBy(each -> each.region.kind())).values()) {
      List<Segment> moved = disk.demote(ofOneList.stream().map(Held::segment).toList());
      for (int i = 0; i < moved.size(); i++) {
        regionIndex.replace(ofOneList.get(i).region, ofOneList.get(i).segment, moved.get(i));
      }
    }
  }

  private Deque<Held> warmSegments(ToLongFunction<Region> nextUse) {
    List<Held> warm = new ArrayList<>();
    regionIndex
        .segments()
        .forEach(
            (region, segments) ->
                segments.stream()
                    .filter(disk::isWarm)
                    .forEach(
                        segment ->
                            warm.add(new Held(region, segment, nextUse.applyAsLong(region)))));
    warm.sort(Comparator.comparingLong(Held::nextUse).reversed());
    return new ArrayDeque<>(warm);
  }
}
