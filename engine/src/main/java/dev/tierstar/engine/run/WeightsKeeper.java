package dev.tierstar.engine.run;

import dev.tierstar.engine.checkpoint.Json;
import dev.tierstar.engine.checkpoint.WeightsCheckpoint;
import dev.tierstar.posteriors.PartialWeights;
import dev.tierstar.storage.Tables;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checkpoints the stages of a run's weights, if the run has a store. */
final class WeightsKeeper implements PartialWeights.Keeper {
  private final Run run;
  private final Tables tables;
  private @Nullable PartialWeights unsaved;

  WeightsKeeper(Run run) {
    this.run = run;
    this.tables = run.store.tables();
  }

  @Override
  public Optional<PartialWeights> recovered() {
    return WeightsCheckpoint.of(run.store)
        .map(
            saved ->
                new PartialWeights(
                    saved.stage(),
                    saved.family(),
                    sink ->
                        saved
                            .tables()
                            .forEach(table -> sink.accept(tables.get(table, new int[0])))));
  }

  @Override
  public void reached(PartialWeights partial) {
    unsaved = partial;
    if (run.isCheckpointDue()) {
      save();
    }
  }

  /** Makes a checkpoint of the last stage that was reached, unless it has one. */
  void save() {
    PartialWeights partial = unsaved;
    unsaved = null;
    if (partial != null) {
      run.checkpoint(() -> commit(partial));
    }
  }

  private void commit(PartialWeights partial) {
    tables.retainOnly(Set.of());
    List<Long> written = new ArrayList<>();
    partial.arrays().accept(array -> written.add(tables.put(array, array.length)));
    run.store.checkpoint(
        Json.of(new WeightsCheckpoint(partial.stages(), partial.family(), written)));
  }
}
