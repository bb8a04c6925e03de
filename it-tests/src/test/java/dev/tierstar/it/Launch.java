package dev.tierstar.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Instance;
import dev.tierstar.model.SequenceFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A command under test, in this process or its own. Its output is in files, so that it can never
 * block.
 */
final class Launch {
  static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
  static final Path TIERSTAR = ROOT.resolve("tierstar");
  static final Path CLUSTER_JAR = ROOT.resolve("cluster/target/tierstar-cluster.jar");
  static final Path EXAMPLE = ROOT.resolve("examples/flavodoxins.fasta");

  /** Only a hung process takes this long. */
  private static final Duration TIMEOUT = Duration.ofMinutes(5);

  /**
   * A run of a second or two spends more on the optimising compiler than that gives back. Long
   * searches and tests of memory start the program {@link #asShipped} instead.
   */
  private static final String QUICK_JIT = "-XX:TieredStopAtLevel=1";

  static {
    // The launcher builds itself on its first run, and says so on standard error.
    try {
      start(Path.of("."), TIERSTAR, "--version").expect(0);
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Null if it has run in this process. */
  final Process process;

  private int status;
  private final Path out;
  private final Path err;
  private long peakAnonymous;

  private Launch(Path folder, List<String> command, boolean inProcess) throws IOException {
    this.out = Files.createTempFile(Path.of("target"), "out", ".txt").toAbsolutePath();
    this.err = Files.createTempFile(Path.of("target"), "err", ".txt").toAbsolutePath();
    if (inProcess) {
      this.process = null;
      this.status = InProcess.run(folder, command, out, err);
      return;
    }
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().put("TIERSTAR_OPTS", QUICK_JIT);
    this.process =
        builder
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
  }

  /** Starts a command in a folder. A string is split at spaces; anything else is one word. */
  static Launch start(Path folder, Object... parts) throws IOException {
    return new Launch(folder, words(parts), false);
  }

  private static List<String> words(Object... parts) {
    return Stream.of(parts)
        .flatMap(
            part ->
                part instanceof String text
                    ? Stream.of(text.split(" ", -1))
                    : Stream.of(part.toString()))
        .toList();
  }

  /**
   * Runs the command line to its end in this process, unless the launcher must size a JVM for it.
   */
  static Launch tierstar(Path folder, Object... arguments) throws IOException {
    List<String> words = words(arguments);
    return words.contains("--memory") || words.contains("--config") || words.contains("tune")
        ? launched(folder, arguments)
        : new Launch(folder, words, true);
  }

  /** Starts it through the launcher. */
  static Launch launched(Path folder, Object... arguments) throws IOException {
    return start(folder, Stream.concat(Stream.of(TIERSTAR), Stream.of(arguments)).toArray());
  }

  /** As {@link #launched}, with all of the JVM's compilers. */
  static Launch asShipped(Path folder, Object... arguments) throws IOException {
    return start(
        folder,
        Stream.concat(Stream.of("env -u TIERSTAR_OPTS", TIERSTAR), Stream.of(arguments)).toArray());
  }

  /** As {@link #launched}, heeding Ctrl-C even where the tests run in the background. */
  static Launch interruptible(Path folder, Object... arguments) throws IOException {
    return start(
        folder,
        Stream.concat(Stream.of("env --default-signal=INT", TIERSTAR), Stream.of(arguments))
            .toArray());
  }

  /** Submits the cluster's jar to a Spark that keeps to loopback. */
  static Launch cluster(Path folder, String sparkOptions, String arguments) throws IOException {
    return start(
        folder,
        "env SPARK_LOCAL_IP=127.0.0.1",
        ROOT.resolve("tools/spark-submit"),
        "--conf spark.ui.enabled=false --conf spark.local.dir=spark --executor-memory 512m",
        "--conf spark.driver.extraJavaOptions=" + QUICK_JIT,
        "--conf spark.executor.extraJavaOptions=" + QUICK_JIT,
        sparkOptions,
        CLUSTER_JAR,
        arguments);
  }

  /** Starts a shell script, in which $0 is the launcher. */
  static Launch shell(Path folder, String script) throws IOException {
    return new Launch(
        folder, List.of("bash", "-o", "pipefail", "-c", script, TIERSTAR.toString()), false);
  }

  /** Skips a test that needs a program which is not here, unless CI has installed them all. */
  static void require(boolean present, String what) {
    assertThat(present || !Boolean.getBoolean("tierstar.installedAll"))
        .as(what + " is missing")
        .isTrue();
    skipUnless(present, what);
  }

  /** Skips a test that needs what no installation can give, if a trial script fails. */
  static void want(Path folder, String trial, String what)
      throws IOException, InterruptedException {
    skipUnless(shell(folder, trial).status() == 0, what);
  }

  private static void skipUnless(boolean present, String what) {
    if (!present) {
      String test =
          StackWalker.getInstance()
              .walk(
                  frames ->
                      frames
                          .filter(frame -> frame.getClassName().endsWith("IT"))
                          .reduce((inner, outer) -> outer))
              .orElseThrow()
              .getMethodName();
      System.err.println("Skipped " + test + ": it needs " + what);
    }
    assumeTrue(present, "this test needs " + what);
  }

  /** Returns a path in the public benchmark data, which lies beside the checkout. */
  static Path shared(String name) {
    Path shared = ROOT.resolveSibling("shared");
    skipUnless(Files.isDirectory(shared), "the benchmark data in ../shared");
    return shared.resolve(name);
  }

  static JsonObject json(Path file) throws IOException {
    return JsonParser.parseString(Files.readString(file)).getAsJsonObject();
  }

  /** Writes distant relatives to a file. With the pairs bound, 4 of 100 or 5 of 40 take seconds. */
  static Path family(Path folder, int count, int length) throws IOException {
    return Files.write(
        folder.resolve("family.fasta"),
        Instance.family(11, count, length, CostModel.protein()).sequences().stream()
            .map(s -> ">" + s.header() + "\n" + s.residues())
            .toList());
  }

  int status() throws IOException, InterruptedException {
    if (process == null) {
      return status;
    }
    long deadline = System.nanoTime() + TIMEOUT.toNanos();
    while (!process.waitFor(10, TimeUnit.MILLISECONDS)) {
      sampleMemory();
      if (System.nanoTime() > deadline) {
        throw hung();
      }
    }
    return process.exitValue();
  }

  Launch expect(int status) throws IOException, InterruptedException {
    assertThat(status())
        .as("status, after:%n%s%n%s", err(), status == 0 && out().length() < 4000 ? out() : "")
        .isEqualTo(status);
    return this;
  }

  /** Waits until a condition holds, while the process lives. */
  Launch until(Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + TIMEOUT.toNanos();
    while (!condition.call()) {
      if (System.nanoTime() > deadline) {
        throw hung();
      }
      assertThat(process.waitFor(20, TimeUnit.MILLISECONDS)).as("ended early: %s", err()).isFalse();
    }
    return this;
  }

  /**
   * Kills a search a random moment after its store, {@code run}, has a checkpoint with more than so
   * many states expanded. Returns how many its last checkpoint has, also if it has ended by itself.
   */
  long killAfterMoreThan(long expanded, Path folder, Random random) throws Exception {
    long deadline = System.nanoTime() + TIMEOUT.toNanos();
    while (!process.waitFor(200, TimeUnit.MILLISECONDS) && savedIn(folder) <= expanded) {
      if (System.nanoTime() > deadline) {
        throw hung();
      }
    }
    if (process.waitFor(random.nextInt(300), TimeUnit.MILLISECONDS)) {
      expect(0);
    }
    process.destroyForcibly().waitFor();
    return savedIn(folder);
  }

  private static long savedIn(Path folder) throws Exception {
    if (!Files.exists(folder.resolve("run/lmdb/data.mdb"))) {
      return 0;
    }
    JsonElement expanded =
        JsonParser.parseString(tierstar(folder, "inspect summary run --json").expect(0).out())
            .getAsJsonObject()
            .get("expanded");
    return expanded == null ? 0 : expanded.getAsLong();
  }

  void signal(String name) throws IOException, InterruptedException {
    shell(ROOT, "kill -" + name + " " + process.pid()).expect(0);
  }

  String out() throws IOException {
    return Files.readString(out);
  }

  String err() throws IOException {
    return new String(Files.readAllBytes(err), UTF_8);
  }

  Alignment alignment() {
    return SequenceFiles.readAlignment(out, warning -> {});
  }

  /** Returns the greatest RssAnon seen while waiting, in bytes. */
  long peakAnonymous() {
    return peakAnonymous;
  }

  private AssertionError hung() throws IOException {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly();
    return new AssertionError("still running: " + err());
  }

  private void sampleMemory() {
    try {
      Matcher rss =
          Pattern.compile("RssAnon:\\s+(\\d+)")
              .matcher(Files.readString(Path.of("/proc/" + process.pid() + "/status")));
      peakAnonymous = Math.max(peakAnonymous, rss.find() ? Long.parseLong(rss.group(1)) << 10 : 0);
    } catch (IOException expected) {
      // It has just ended.
    }
  }
}
