package dev.tierstar.it.plugin;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.Result;
import dev.tierstar.engine.config.Catalog;
import dev.tierstar.engine.config.MemoryPlan;
import dev.tierstar.engine.config.Request;
import dev.tierstar.engine.options.Options;
import dev.tierstar.engine.run.AlignmentTask;
import dev.tierstar.engine.run.Stop;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.SequenceFiles;
import dev.tierstar.model.lattice.Problem;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Runs searches with a catalog of the test's own. */
final class Requests {
  private Requests() {}

  /** Returns the first few of the example's flavodoxins, cut to a length. */
  static Problem flavodoxins(int count, int length) {
    List<Sequence> family =
        SequenceFiles.read(Path.of("../examples/flavodoxins.fasta")).stream()
            .limit(count)
            .map(
                each ->
                    new Sequence(
                        each.header(),
                        each.residues().substring(0, Math.min(length, each.residues().length()))))
            .toList();
    return new Problem(family, CostModel.protein());
  }

  static Request of(Catalog catalog, Map<String, String> options, long stateBytes, Path store) {
    return Request.of(
        Options.parse(options),
        draft -> {
          draft.threads(2);
          draft.memory = new MemoryPlan(1L << 30, 1L << 28, 0.6, stateBytes);
          draft.store = store;
          draft.catalog = catalog;
        });
  }

  static Result solve(Problem problem, Catalog catalog, Map<String, String> options) {
    return solve(problem, of(catalog, options, 1L << 27, null));
  }

  static Result solve(Problem problem, Request request) {
    return AlignmentTask.run(request, problem, new Stop(request.stopping(), new Cancellation()));
  }

  static JsonObject report(Result result) {
    return JsonParser.parseString(result.report()).getAsJsonObject();
  }
}
