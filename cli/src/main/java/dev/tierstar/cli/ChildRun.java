package dev.tierstar.cli;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.options.Options;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A search in a JVM of its own, so that it inherits neither memory nor compiled code.
 *
 * @param report null if it failed
 * @param message the last thing that it said
 */
record ChildRun(int status, @Nullable JsonObject report, String message) {
  private static final long POLL_MILLIS = 100;

  /** Runs a command with some options, in a JVM like this one. Its files go in a folder. */
  static ChildRun of(List<String> command, Options options, Path folder, Cancellation signal)
      throws IOException, InterruptedException {
    Path report = folder.resolve("report.json");
    Path errors = folder.resolve("errors");
    Files.deleteIfExists(report);
    List<String> words = new ArrayList<>();
    words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    words.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    words.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    words.addAll(command);
    words.addAll(List.of("--quiet", "--report=" + report));
    options
        .texts()
        .forEach(
            (name, values) -> values.lines().forEach(each -> words.add("--" + name + "=" + each)));
    Process process =
        new ProcessBuilder(words)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(errors.toFile())
            .start();
    while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
      if (signal.isCancelled()) {
        process.destroy();
      }
    }
    String said = new String(Files.readAllBytes(errors), StandardCharsets.UTF_8).strip();
    return new ChildRun(
        process.exitValue(),
        Files.exists(report)
            ? JsonParser.parseString(Files.readString(report)).getAsJsonObject()
            : null,
        said.substring(said.lastIndexOf('\n') + 1).replaceFirst("^tierstar: (warning: )?", ""));
  }
}
