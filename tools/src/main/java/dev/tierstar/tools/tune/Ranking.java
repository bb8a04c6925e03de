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

/** The trials, and the one to use: the defaults, unless another is clearly faster. */
public final class Ranking implements Printout {
  /** A short run cannot tell a smaller gain, however steady it is. */
  private static final double LEAST_GAIN = 0.03;

  private final List<Trial> trials;
  private final Trial defaults;
  private final Options given;

  /** The first trial is that of the search's own options, which are {@code given}. */
  Ranking(List<Trial> measured, Options given) {
    this.given = given;
    this.defaults = measured.get(0);
    this.trials =
        measured.stream()
            .sorted(Comparator.comparingDouble(trial -> trial.seconds().getAverage()))
            .toList();
  }

  /** Returns the chosen value of every setting that was tried. */
  public Map<String, String> choice() {
    Options changed = Options.parse(winner().orElse(defaults).change());
    Map<String, String> options = Settings.of(changed.over(given)).storageInEffect();
    options.remove("checkpoint-every");
    if (!String.valueOf(options.get("tiers")).contains("rocksdb")) {
      options.remove("lmdb-limit");
    }
    return options;
  }

  /** Says what was chosen, and why. */
  public String verdict() {
    if (defaults.fastest().traffic().written() == 0) {
      return "Nothing spilled in that time, so no setting can gain anything: the defaults stand.";
    }
    String share = Math.round(100 * defaults.fastest().storeShare()) + "%";
    return "The disk tiers take "
        + share
        + " of the defaults' time, so no choice of tiers can gain more than that.\n"
        + winner()
            .map(trial -> "Chose " + trial.name() + ", which was faster in every run.")
            .orElse(
                trials.size() == 1
                    ? "There was no time to try other settings; give a longer --time-limit."
                    : "No change was faster in every run: the defaults stand.");
  }

  @Override
  public String text() {
    Table table =
        new Table("settings", "runs", "time", "vs defaults", "written", "read", "in the tiers");
    for (Trial trial : trials) {
      double seconds = trial.seconds().getAverage();
      table.row(
          trial.name(),
          trial.runs().size(),
          Table.decimal(seconds, 2) + "s",
          Math.round(100 * seconds / defaults.seconds().getAverage()) + "%",
          Units.size(trial.fastest().traffic().written()),
          Units.size(trial.fastest().traffic().read()),
          Math.round(100 * trial.fastest().storeShare()) + "%");
    }
    return table + "\n" + verdict() + "\n";
  }

  @Override
  public List<Object> jsonParts() {
    record Candidate(
        Map<String, String> settings,
        double seconds,
        int runs,
        long bytesWritten,
        long bytesRead) {}
    record Verdict(double storeShare, Map<String, String> choice, List<Candidate> candidates) {}
    List<Candidate> candidates =
        trials.stream()
            .map(
                trial ->
                    new Candidate(
                        trial.change(),
                        trial.seconds().getAverage(),
                        trial.runs().size(),
                        trial.fastest().traffic().written(),
                        trial.fastest().traffic().read()))
            .toList();
    return List.of(new Verdict(defaults.fastest().storeShare(), choice(), candidates));
  }

  /** One of a dozen single runs is fast by chance, so a winner has been run again. */
  private Optional<Trial> winner() {
    return trials.stream()
        .filter(trial -> trial.runs().size() > 1)
        .filter(trial -> trial.seconds().getMax() < (1 - LEAST_GAIN) * defaults.seconds().getMin())
        .findFirst();
  }
}
