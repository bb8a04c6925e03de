package dev.tierstar.engine.checkpoint;

import com.google.gson.JsonObject;
import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.storage.Traffic;
import dev.tierstar.storage.memory.Usage;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** How a search has gone, as samples that are thinned to a few hundred however long it runs. */
public final class History {
  private static final int MOST = 400;

  /** One moment. Its fields' names are part of the store format; a missing one counts as zero. */
  public record Sample(JsonObject fields) {
    public double seconds() {
      return number("seconds");
    }

    public long lowerBound() {
      return (long) number("lowerBound");
    }

    public long cost() {
      return (long) number("cost");
    }

    public long expanded() {
      return (long) number("expanded");
    }

    public long bytesIn(String tier) {
      return (long) number(tier + "Bytes");
    }

    /** Returns the bytes written to all disk tiers since the search began. */
    public long bytesWritten() {
      return (long) number("bytesWritten");
    }

    public long bytesRead() {
      return (long) number("bytesRead");
    }

    private double number(String name) {
      return fields.has(name) ? fields.get(name).getAsDouble() : 0;
    }
  }

  private final List<Sample> samples;

  /** Where the runs before this one left off. */
  private final Sample origin;

  public History(List<Sample> earlier) {
    this.samples = new ArrayList<>(earlier);
    this.origin =
        earlier.isEmpty() ? new Sample(new JsonObject()) : earlier.get(earlier.size() - 1);
  }

  /** Takes a sample, in place of the latest if that came too soon after the one before it. */
  public void record(Duration elapsed, SearchStatus status, Traffic traffic) {
    int size = samples.size();
    double seconds = origin.seconds() + elapsed.toMillis() / 1000.0;
    if (size > 1
        && samples.get(size - 1).seconds() - samples.get(size - 2).seconds() < seconds / MOST) {
      samples.remove(size - 1);
    }
    JsonObject fields = new JsonObject();
    fields.addProperty("seconds", seconds);
    fields.addProperty("lowerBound", status.lowerBound());
    fields.addProperty("cost", status.cost());
    fields.addProperty("expanded", status.expanded.sum());
    fields.addProperty(Usage.RAM + "Bytes", traffic.ramBytes());
    traffic.tiers().forEach(tier -> fields.addProperty(tier.tier() + "Bytes", tier.bytes()));
    fields.addProperty("bytesWritten", origin.bytesWritten() + traffic.written());
    fields.addProperty("bytesRead", origin.bytesRead() + traffic.read());
    samples.add(new Sample(fields));
    for (int i = samples.size() > MOST ? samples.size() - 2 : 0; i > 0; i -= 2) {
      samples.remove(i);
    }
  }

  public List<JsonObject> toJson() {
    return samples.stream().map(Sample::fields).toList();
  }

  public double seconds() {
    return samples.isEmpty() ? 0 : samples.get(samples.size() - 1).seconds();
  }
}
