package dev.tierstar.tools.tune;

import dev.tierstar.engine.config.Settings;
import dev.tierstar.engine.options.Options;
import dev.tierstar.engine.options.Units;
import dev.tierstar.tools.output.Printout;
import dev.tierstar.tools.output.Table;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Trials in order of speed, and the one to use: the defaults, unless another is clearly faster. */
public final class Ranking implements Printout {
  /**
   * Standard errors by which a trial must differ. Three, since a dozen are each given the chance.
   */
  private static final double CLEAR = 3;

  /** A replay cannot tell a smaller difference of the whole run, however steady it is. */
  private static final double LEAST_NOISE = 0.03;

  private final List<Trial> trials;
  private final Options given;
  private final double defaultSpeed;
  private final boolean spills;
  private final double noise;

  /** {@code given} are the run's own options. */
  Ranking(List<Trial> measured, Options given, boolean spills) {
    this.given = given;
    this.trials =
        measured.stream().sorted(Comparator.comparingDouble(trial -> -trial.speed())).toList();
    this.defaultSpeed =
        measured.stream().filter(trial -> trial.change().isEmpty()).mapToDouble(Trial::speed).sum();
    this.spills = spills;
    this.noise =
        Math.max(
            LEAST_NOISE,
            CLEAR
                * Math.sqrt(
                    2
                        * measured.stream()
                            .mapToDouble(trial -> trial.variance() / trial.speeds().size())
                            .average()
                            .orElse(0)));
  }

  /** Returns the chosen value of every setting that was tried. */
  public Map<String, String> choice() {
    Options changed = Options.parse(winner().map(Trial::change).orElse(Map.of()));
    Map<String, String> options = Settings.of(changed.over(given)).storageInEffect();
    options.remove("checkpoint-every");
    if (!String.valueOf(options.get("tiers")).contains("rocksdb")) {
      options.remove("lmdb-limit");
    }
    return options;
  }

  /** Says what was chosen, and why. */
  public String verdict() {
    String fits =
        spills
            ? ""
            : "This search is projected to fit in RAM, so the disk settings hardly matter.\n";
    if (trials.isEmpty()) {
      return fits
          + "There was too little time or traffic to compare settings, so the defaults stand.";
    }
    return fits
        + "Differences under "
        + Math.round(100 * noise)
        + "% are within noise"
        + winner()
            .map(trial -> "; chose " + trial.name() + ".")
            .orElse(", and nothing beats the defaults by more: the defaults stand.");
  }

  @Override
  public String text() {
    Table table =
        new Table(
            "settings",
            "records/s",
            "vs defaults",
            "written",
            "read",
            "write amp.",
            "peak memory",
            "");
    for (Trial trial : trials) {
      table.row(
          trial.name(),
          Units.count(trial.speed()),
          Math.round(100 * gain(trial)) + "%",
          Units.size(trial.written()),
          Units.size(trial.read()),
          Double.isFinite(trial.amplification()) ? Table.decimal(trial.amplification(), 2) : "-",
          Units.size(trial.peakBytes()),
          trial.change().isEmpty() || isClear(trial) ? "" : "within noise");
    }
    return (trials.isEmpty() ? "" : table + "\n") + verdict() + "\n";
  }

  @Override
  public List<Object> jsonParts() {
    record Row(
        Map<String, String> settings,
        long statesPerSecond,
        long bytesWritten,
        long bytesRead,
        @Nullable Double writeAmplification,
        long peakBytes,
        boolean withinNoise) {}
    record Verdict(boolean spills, double noise, Map<String, String> choice, List<Row> trials) {}
    List<Row> rows =
        trials.stream()
            .map(
                trial ->
                    new Row(
                        trial.change(),
                        Math.round(trial.speed()),
                        trial.written(),
                        trial.read(),
                        Double.isFinite(trial.amplification()) ? trial.amplification() : null,
                        trial.peakBytes(),
                        !isClear(trial)))
            .toList();
    return List.of(new Verdict(spills, noise, choice(), rows));
  }

  private Optional<Trial> winner() {
    return trials.stream().findFirst().filter(this::isClear);
  }

  private boolean isClear(Trial trial) {
    return Math.abs(gain(trial)) > noise;
  }

  private double gain(Trial trial) {
    return trial.speed() / defaultSpeed - 1;
  }
}
