package dev.tierstar.engine.run;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.Result;
import dev.tierstar.engine.SearchException;
import dev.tierstar.engine.checkpoint.Checkpoint;
import dev.tierstar.engine.config.Catalog;
import dev.tierstar.engine.config.Request;
import dev.tierstar.engine.search.Attempt;
import dev.tierstar.engine.search.SearchAlgorithm;
import dev.tierstar.model.Alphabet;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Instance;
import dev.tierstar.model.SubstitutionMatrix;
import dev.tierstar.model.lattice.Profile;
import dev.tierstar.storage.NodeStore;
import dev.tierstar.storage.StoreSettings;
import dev.tierstar.storage.directory.StoreDirectory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is called optimal is priced again, whoever claims it. */
class ProofCheckTest {
  private static final Instance FAMILY = Instance.family(3, 4, 20, CostModel.protein());

  @TempDir Path store;

  @Test
  void aFinishedStoreWhoseAlignmentCostsMoreIsDamaged() {
    finishAndEdit(
        note -> note.addProperty("path", Checkpoint.encode(FAMILY.problem().flushLeft())));

    assertThatThrownBy(this::resume)
        .isInstanceOf(SearchException.class)
        .hasMessageContainingAll("damaged", "does not cost");
  }

  @Test
  void aStoredProofByAGoalAboveItsLimitIsDoneAgain() {
    long[] dearer = FAMILY.problem().flushLeft().path();
    Result sound =
        finishAndEdit(
            note -> {
              note.getAsJsonObject("position")
                  .addProperty("limit", note.get("cost").getAsLong() - 1);
              note.addProperty("path", Checkpoint.encode(Profile.ofPath(dearer, 4)));
              note.addProperty("cost", FAMILY.problem().cost(dearer));
              note.remove("steps");
              note.addProperty("lowerBound", FAMILY.problem().cost(dearer));
            });

    Runs.assertOptimal(resume(), FAMILY, sound.cost());
  }

  @Test
  void anAlgorithmCannotPassOffPartOfAnAlignment() {
    SearchAlgorithm careless =
        (context, bound, limit, stopRule) -> {
          long[] part = Arrays.copyOf(context.status().path(), 3);
          context.findings().optimum(part, context.problem().cost(part));
          return Attempt.ended(true, null);
        };
    // The last column costs nothing, so the part costs as much as the whole.
    int[][] costs = {{-1, 0}, {0, 0}};
    Instance instance =
        Instance.of(
            List.of("AAAC", "AAAC"),
            CostModel.dna()
                .withMatrix(SubstitutionMatrix.ofCosts("free C", Alphabet.DNA, "AC", costs)));
    Request request = Runs.request(instance, "heuristic=pairs", 1, Runs.PLENTY, null, null);

    assertThatThrownBy(
            () ->
                AlignmentTask.align(
                    request.with(
                        draft ->
                            draft.catalog =
                                Catalog.STANDARD.with(Catalog.SWEEP, options -> careless)),
                    instance.sequences(),
                    new Cancellation()))
        .hasMessageContaining("does not cost the -3 that was proved");
  }

  private Result finishAndEdit(Consumer<JsonObject> edit) {
    Result result = AlignmentTask.align(request(), FAMILY.sequences(), new Cancellation());
    try (NodeStore opened =
        NodeStore.open(StoreDirectory.reopen(store), StoreSettings.DEFAULTS, Runs.PLENTY)) {
      JsonObject note =
          JsonParser.parseString(opened.recoveredMetadata().orElseThrow()).getAsJsonObject();
      edit.accept(note);
      opened.amend(note.toString());
    }
    return result;
  }

  private Result resume() {
    return AlignmentTask.resume(request(), new Cancellation());
  }

  private Request request() {
    return Runs.request(FAMILY, "heuristic=pairs", 1, Runs.PLENTY, store, null);
  }
}
