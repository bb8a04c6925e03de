package dev.tierstar.engine.checkpoint;

import com.google.gson.JsonObject;
import dev.tierstar.engine.status.Status;
import dev.tierstar.storage.Traffic;
import dev.tierstar.storage.disk.TierTraffic;
import dev.tierstar.storage.memory.Usage;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** How a search has gone, as samples that are thinned to a few hundred however long it runs. */
public final class History {
  private static final int MOST = 400;
  private static final Pattern DETAILS = Pattern.compile("[,;].*");

  /** A sample that begins a phase is kept as if it stood for so many times as long. */
  private static final int BEGINNING = 4;

  /** One moment. Its fields' names are part of the store format; a missing one counts as zero. */
  public record Sample(JsonObject fields) {
    public double seconds() {
      return number("seconds");
    }

    /** Returns what the search was doing, which is empty before store format 4. */
    public String phase() {
      return fields.has("phase") ? fields.get("phase").getAsString() : "";
    }

    /** Returns the phase without its round, its layer or its subproblems. */
    public String activity() {
      return DETAILS.matcher(phase()).replaceFirst("");
    }

    public long gap() {
      return cost() - lowerBound();
    }

    /** Returns the rounds in which a relaxation has been improved since the search began. */
    public long rounds() {
      return (long) number("rounds");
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

    public long bytesWritten(String tier) {
      return (long) number(tier + "BytesWritten");
    }

    public long bytesRead(String tier) {
      return (long) number(tier + "BytesRead");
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
  public void record(Duration elapsed, Status status, Traffic traffic) {
    int size = samples.size();
    double seconds = (Math.round(1000 * origin.seconds()) + elapsed.toMillis()) / 1000.0;
    if (size > 1
        && samples.get(size - 1).seconds() - samples.get(size - 2).seconds() < seconds / MOST) {
      samples.remove(size - 1);
    }
    JsonObject fields = new JsonObject();
    fields.addProperty("seconds", seconds);
    fields.addProperty("phase", status.phase().text());

    fields.addProperty("rounds", origin.rounds() + status.rounds.sum());
    fields.addProperty("lowerBound", status.lowerBound());
    fields.addProperty("cost", status.cost());
    fields.addProperty("expanded", status.expanded.sum());
    fields.addProperty(Usage.RAM + "Bytes", traffic.ramBytes());
    for (TierTraffic tier : traffic.tiers()) {
      String name = tier.tier().name();
      fields.addProperty(name + "Bytes", tier.bytes());
      fields.addProperty(name + "BytesWritten", origin.bytesWritten(name) + tier.written());
      fields.addProperty(name + "BytesRead", origin.bytesRead(name) + tier.read());
    }
    fields.addProperty("bytesWritten", origin.bytesWritten() + traffic.written());
    fields.addProperty("bytesRead", origin.bytesRead() + traffic.read());
    samples.add(new Sample(fields));
    if (samples.size() > MOST) {
      samples.remove(leastMissed());
    }
  }

  public List<JsonObject> toJson() {
    return samples.stream().map(Sample::fields).toList();
  }

  public double seconds() {
    return samples.isEmpty() ? 0 : samples.get(samples.size() - 1).seconds();
  }

  /**
   * Returns the sample whose neighbours are nearest in time, so that the rest stay evenly spread.
   */
  private int leastMissed() {
    int found = 1;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 1; i < samples.size() - 1; i++) {
      double hole = samples.get(i + 1).seconds() - samples.get(i - 1).seconds();
      if (hole < least && !samples.get(i).activity().equals(samples.get(i - 1).activity())) {
        hole *= BEGINNING;
      }
      if (hole < least) {
        least = hole;
        found = i;
      }
    }
    return found;
  }
}
