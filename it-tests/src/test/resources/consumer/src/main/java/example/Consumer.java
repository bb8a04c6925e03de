package example;

import dev.tierstar.engine.Aligner;
import dev.tierstar.engine.Result;
import dev.tierstar.engine.SearchException;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.SequenceFiles;
import java.nio.file.Path;
import java.util.List;

/** Uses the library with no JVM flags: a search in RAM works, and one with a store says why not. */
public final class Consumer {
  private Consumer() {}

  public static void main(String[] args) {
    List<Sequence> family = SequenceFiles.read(Path.of(args[0]));
    Result result = Aligner.builder().build().align(family);
    System.out.println(result.costs().matrix().name() + " " + result.optimal());
    try {
      Aligner.builder().store(Path.of("run")).build().align(family);
    } catch (SearchException e) {
      System.out.println(e.getMessage());
    }
  }
}
