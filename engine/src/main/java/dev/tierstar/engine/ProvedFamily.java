package dev.tierstar.engine;

import dev.tierstar.model.Alphabet;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Sequence;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** A family for which a result without a proof is a failure. */
record ProvedFamily(Family family) implements Family {
  @Override
  public List<Sequence> sequences(Consumer<String> warnings) {
    return family.sequences(warnings);
  }

  @Override
  public Optional<CostModel> costs(Alphabet alphabet) {
    return family.costs(alphabet);
  }

  @Override
  public void aligned(Result result, List<String> warnings) {
    if (result.optimal()) {
      family.aligned(result, warnings);
    } else {
      family.failed(new UnprovedException(result));
    }
  }

  @Override
  public void failed(RuntimeException cause) {
    family.failed(cause);
  }

  @Override
  public void progress(Progress progress) {
    family.progress(progress);
  }
}
