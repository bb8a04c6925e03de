package dev.tierstar.tools.tune;

import static java.util.Objects.requireNonNullElse;

import dev.tierstar.model.lattice.Workers;
import dev.tierstar.storage.Appender;
import dev.tierstar.storage.NodeStore;
import dev.tierstar.storage.TrafficLog;
import dev.tierstar.storage.block.Cursor;
import dev.tierstar.storage.block.View;
import dev.tierstar.storage.record.RecordBuffer;
import dev.tierstar.storage.record.Region;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** Asks of a store what a run has asked of its own, for a sample of the regions. */
final class Replay {
  /** About the bytes that are replayed in a second. Lists are coded, and tables only copied. */
  private static final double LIST_RATE = 40e6;

  private static final double TABLE_RATE = 250e6;

  private final TrafficLog log;
  private final int[] tableSample;
  private final List<TrafficLog.Event> events = new ArrayList<>();
  private final Map<Region, Integer> firstReads = new HashMap<>();
  private long bytes;
  private long records;
  private long peakBytes;

  /** Takes as many regions as last about so long. If even a few last longer, it ends early. */
  Replay(TrafficLog log, double mostSeconds) {
    this.log = log;
    this.tableSample = log.sampleOfTables();
    List<TrafficLog.Event> sample = log.events();
    for (int stride = 2; seconds(sample) > mostSeconds; stride *= 2) {
      int wider = stride;
      List<TrafficLog.Event> fewer = sample.stream().filter(event -> event.isOneIn(wider)).toList();
      if (seconds(fewer) <= mostSeconds / 3 || stride < 0) {
        break;
      }
      sample = fewer;
    }
    Map<Region, Long> held = new HashMap<>();
    long heldBytes = 0;
    double seconds = 0;
    for (TrafficLog.Event event : sample) {
      Region region = event.region();
      switch (event.action()) {
        case ADD -> held.merge(region, event.bytes(), Long::sum);
        case READ -> firstReads.putIfAbsent(region, events.size());
        case DROP -> heldBytes -= requireNonNullElse(held.remove(region), 0L);
        case ADOPT ->
            held.merge(region, requireNonNullElse(held.remove(region.draft()), 0L), Long::sum);
      }
      events.add(event);
      bytes += event.bytes();
      records += event.records();
      heldBytes += event.bytes();
      peakBytes = Math.max(peakBytes, heldBytes);
      seconds += seconds(event);
      if (seconds > mostSeconds) {
        break;
      }
    }
  }

  /** Returns the states and the blocks of tables that it adds. */
  long records() {
    return records;
  }

  /** Returns its part of all the bytes that the run added. */
  double share() {
    return bytes / (double) log.bytes();
  }

  /** Returns the most that it holds at once. */
  long peakBytes() {
    return peakBytes;
  }

  /** Each list is read in so many ranges of keys, as a search's threads would share it. */
  void run(NodeStore store, Workers workers, int ranges) {
    store.schedule(region -> firstReads.getOrDefault(region, Integer.MAX_VALUE));
    Appender appender = store.appender();
    Map<Region, Long> tables = new HashMap<>();
    int[] spare = {};
    for (TrafficLog.Event event : events) {
      workers.poll();
      Region region = event.region();
      Long table = tables.get(region);
      if (!region.isTable()) {
        switch (event.action()) {
          case ADD -> appender.add(region, records(event));
          case READ -> read(store.view(region), workers, ranges);
          case DROP -> store.drop(region);
          case ADOPT -> store.move(region.draft(), region);
        }
      } else if (event.action() == TrafficLog.Action.ADD) {
        spare = table(event, spare);
        tables.put(region, store.tables().put(spare, (int) (event.bytes() / Integer.BYTES)));
      } else if (table != null && event.action() == TrafficLog.Action.READ) {
        spare = store.tables().get(table, spare);
      } else if (table != null) {
        store.tables().remove(table);
        tables.remove(region);
      }
    }
  }

  /** Repeats the sample, each time with its keys above the last. */
  private RecordBuffer records(TrafficLog.Event event) {
    RecordBuffer sample = log.sample(event.region().kind());
    int width = sample.layout().width();
    long span = sample.words()[(sample.size() - 1) * width] - sample.words()[0] + 1;
    RecordBuffer made = new RecordBuffer(sample.layout());
    for (int i = 0; i < event.records(); i++) {
      made.append(sample.words(), i % sample.size() * width);
      made.words()[i * width] += i / sample.size() * span;
    }
    return made;
  }

  /** Fills a table from the sample, from a place that depends on its number. */
  private int[] table(TrafficLog.Event event, int[] spare) {
    int length = (int) (event.bytes() / Integer.BYTES);
    int[] made = spare.length < length ? new int[length] : spare;
    int from = new SplittableRandom(event.region().index()).nextInt(tableSample.length + 1);
    for (int at = 0; at < length && tableSample.length > 0; from = 0) {
      int count = Math.min(tableSample.length - from, length - at);
      System.arraycopy(tableSample, from, made, at, count);
      at += count;
    }
    return made;
  }

  private static void read(View view, Workers workers, int ranges) {
    long[] cuts = view.blockCount() < 2 ? new long[0] : view.cuts(ranges, -1);
    workers.forEach(
        cuts.length + 1,
        range -> {
          Cursor cursor =
              view.cursor(
                  range == 0 ? Long.MIN_VALUE : cuts[range - 1],
                  range == cuts.length ? Long.MAX_VALUE : cuts[range] - 1);
          while (cursor.next()) {
            // Decoding is the work that is timed.
          }
        });
  }

  private static double seconds(List<TrafficLog.Event> events) {
    return events.stream().mapToDouble(Replay::seconds).sum();
  }

  private static double seconds(TrafficLog.Event event) {
    return event.bytes() / (event.region().isTable() ? TABLE_RATE : LIST_RATE);
  }
}
