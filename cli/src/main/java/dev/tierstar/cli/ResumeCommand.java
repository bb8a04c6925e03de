package dev.tierstar.cli;

import dev.tierstar.command.Flags;
import dev.tierstar.command.Sources;
import dev.tierstar.engine.checkpoint.SpaceDescriptor;
import dev.tierstar.engine.config.Request;
import dev.tierstar.engine.run.AlignmentTask;
import dev.tierstar.engine.space.job.SpaceTask;
import dev.tierstar.model.InputException;
import dev.tierstar.storage.directory.StoreDirectory;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code tierstar resume}. */
@Command(
    description = "Carry on a search from its store, or print its result.",
    modelTransformer = Flags.ForResume.class,
    footer = "  tierstar resume run --memory 8g -o family.aln")
final class ResumeCommand implements Callable<Integer> {
  @Parameters(paramLabel = "DIR", description = "The search's --store.")
  private Path store;

  @Mixin private SearchOptions search;

  @Override
  public Integer call() {
    Optional<SpaceDescriptor> descriptor =
        StoreDirectory.isStore(store) ? SpaceDescriptor.read(store) : Optional.empty();
    if (descriptor.isPresent()) {
      return search.resume(
          SpaceTask.provided(descriptor.get()).orElseThrow(() -> unknown(descriptor.get())), store);
    }
    Request request = search.request(search.given(), draft -> draft.store = store);
    return search.run(
        new Sources(null, false, List.of()),
        store,
        signal -> AlignmentTask.resume(request, signal));
  }

  private InputException unknown(SpaceDescriptor descriptor) {
    return new InputException(
        store
            + " holds a search of '"
            + descriptor.space()
            + "', which is not a space that this program knows; run the one that began it again");
  }
}
