package dev.tierstar.it;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tierstar.cli.Main;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/**
 * Runs the command line in this process, as if from a folder. A JVM cannot change its own, so the
 * paths in the command are made whole, and the folder is taken out of what it prints.
 */
final class InProcess {
  private static final Set<String> OUTPUTS =
      Set.of(
          "-o",
          "--output",
          "--report",
          "--store",
          "--certificate",
          "--write-library",
          "--trace",
          "--partitions",
          "--cold-dir");

  private InProcess() {}

  /** Returns the status. */
  static int run(Path folder, List<String> words, Path out, Path err) throws IOException {
    String[] whole = new String[words.size()];
    for (int i = 0; i < whole.length; i++) {
      String word = words.get(i);
      boolean isPath =
          !word.isEmpty()
              && !word.equals("-")
              && (Files.exists(folder.resolve(word))
                  || (i > 0 && OUTPUTS.contains(words.get(i - 1))));
      whole[i] = isPath ? folder.resolve(word).toString() : word;
    }
    PrintStream ownOut = System.out;
    PrintStream ownErr = System.err;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    ByteArrayOutputStream said = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, UTF_8));
    System.setErr(new PrintStream(said, true, UTF_8));
    try {
      return Main.execute(whole);
    } finally {
      System.setOut(ownOut);
      System.setErr(ownErr);
      Files.writeString(out, printed.toString(UTF_8).replace(folder + "/", ""));
      Files.writeString(err, said.toString(UTF_8).replace(folder + "/", ""));
    }
  }
}
