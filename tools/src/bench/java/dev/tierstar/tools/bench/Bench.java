package dev.tierstar.tools.bench;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.SequenceFiles;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.ArrayStore;
import dev.tierstar.model.text.Lines;
import dev.tierstar.posteriors.PartialWeights;
import dev.tierstar.posteriors.Posteriors;
import dev.tierstar.storage.directory.StoreDirectory;
import dev.tierstar.tools.output.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What every suite uses: its options, the data, a scratch folder, and a way to time a process. */
final class Bench implements AutoCloseable {
  static final Path ROOT = Path.of(System.getProperty("tierstar.root", "."));
  private static final int TERMINATED = 143;
  private static final Pattern ANONYMOUS = Pattern.compile("RssAnon:\\s+(\\d+)");
  private static final Pattern FROM_DEVICE = Pattern.compile("read_bytes: (\\d+)");

  /** A process that has ended, or was killed for taking too long. */
  record Timing(double seconds, long peakBytes, long deviceBytes, boolean finished) {}

  /** A run of the product. */
  record Run(
      double seconds, long peakBytes, long deviceBytes, JsonObject report, Alignment alignment) {
    long get(String... path) {
      JsonElement element = report;
      for (String name : path) {
        element = element.getAsJsonObject().get(name);
      }
      return element.getAsLong();
    }

    boolean optimal() {
      return get("gap") == 0;
    }

    int certainColumns() {
      return report.getAsJsonArray("certainColumns").asList().stream()
          .map(JsonElement::getAsJsonArray)
          .mapToInt(run -> run.get(1).getAsInt() - run.get(0).getAsInt() + 1)
          .sum();
    }

    String time() {
      return Table.decimal(seconds, 2);
    }
  }

  final Path data;
  final Path scratch = Files.createTempDirectory(ROOT.resolve("target"), "benchmark");
  final Path out = scratch.resolve("out");
  private final Map<String, String> options;
  private volatile boolean interrupted;

  Bench(Map<String, String> options) throws IOException {
    this.options = options;
    this.data =
        Path.of(option("data", ROOT.resolveSibling("shared/data").toString())).toAbsolutePath();
  }

  String option(String name, String otherwise) {
    return options.getOrDefault(name, otherwise);
  }

  /** Returns the commands of the other aligners, by name. */
  Map<String, String> aligners() {
    Map<String, String> aligners = new LinkedHashMap<>();
    for (String aligner : option("aligners", "").split(";", -1)) {
      String[] nameAndCommand = aligner.split("=", 2);
      if (nameAndCommand.length == 2) {
        aligners.put(nameAndCommand[0], nameAndCommand[1]);
      }
    }
    return aligners;
  }

  Path family(String name) {
    return Stream.of("balibase1", "extra", "rv11", "wide", "large", "domains")
        .map(set -> data.resolve(set).resolve(name + ".fasta"))
        .filter(Files::exists)
        .findFirst()
        .orElseThrow();
  }

  /** Aligns a family on two threads, and checks the result. */
  Run align(String name, String preset, String flags) throws Exception {
    return alignWith(ROOT.resolve("tierstar").toString(), name, preset, flags);
  }

  /** As {@link #align}, with the launcher of another build. */
  Run alignWith(String launcher, String name, String preset, String flags) throws Exception {
    return alignBy(List.of(launcher, "align", "--threads", "2"), name, preset, flags);
  }

  /** As {@link #align}, on one thread, with the whole process held to one core. */
  Run alignOnOneCore(String name, String preset, String flags) throws Exception {
    return alignBy(
        List.of("taskset", "-c", "0", ROOT.resolve("tierstar").toString(), "align"),
        name,
        preset,
        flags + " --threads 1");
  }

  /** As {@link #align}, through Spark on two local cores. */
  Run alignOnSpark(String name, String preset, String flags) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(
                "env", "SPARK_LOCAL_IP=127.0.0.1", ROOT.resolve("tools/spark-submit").toString()));
    command.addAll(
        Lines.words("--master local[2] --driver-memory 4g --conf spark.ui.enabled=false"));
    command.add(ROOT.resolve("cluster/target/tierstar-cluster.jar").toString());
    return alignBy(command, name, preset, flags);
  }

  private Run alignBy(List<String> program, String name, String preset, String flags)
      throws Exception {
    Path report = scratch.resolve("report.json");
    List<String> command = new ArrayList<>(program);
    command.add(family(name).toString());
    command.addAll(Lines.words("--preset " + preset + " -q --report report.json " + flags));
    Timing timing = time(command, Double.MAX_VALUE);
    Run run =
        new Run(
            timing.seconds,
            timing.peakBytes,
            timing.deviceBytes,
            JsonParser.parseString(Files.readString(report)).getAsJsonObject(),
            SequenceFiles.readAlignment(out, warning -> {}));
    long known = optimum(name, preset).orElse(run.get("cost"));
    if (price(run.alignment, CostModel.preset(preset)) != run.get("cost")
        || known < run.get("lowerBound")
        || known > run.get("cost")) {
      throw new IllegalStateException(name + " should cost " + known + ": " + run.report);
    }
    System.err.println(
        name
            + " "
            + preset
            + " "
            + flags
            + ": "
            + run.time()
            + " s, cost "
            + run.get("cost")
            + ", gap "
            + run.get("gap"));
    return run;
  }

  List<String> tierstar(String command, Path input, String flags) {
    return Stream.concat(
            Stream.of(ROOT.resolve("tierstar").toString(), command, input.toString()),
            Lines.words(flags).stream())
        .toList();
  }

  /** Times another program's command on a family. */
  Timing shell(String command, String name, double timeout) throws Exception {
    List<String> plain =
        SequenceFiles.read(family(name)).stream()
            .map(s -> "# " + s.name() + "\n" + s.residues())
            .toList();
    Path seq = Files.write(scratch.resolve("input.seq"), plain);
    return time(
        List.of(
            "bash",
            "-c",
            command.replace("{fasta}", family(name).toString()).replace("{seq}", seq.toString())),
        timeout);
  }

  Timing time(List<String> command, double timeout) throws Exception {
    return time(command, timeout, Double.MAX_VALUE);
  }

  /** Times a process, which is interrupted after one number of seconds and killed after another. */
  Timing time(List<String> command, double timeout, double patience) throws Exception {
    Path err = scratch.resolve("err");
    interrupted = false;
    long began = System.nanoTime();
    Process process =
        new ProcessBuilder(command)
            .directory(scratch.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    long peak = 0;
    long fromDevice = 0;
    while (!process.waitFor(20, TimeUnit.MILLISECONDS)) {
      peak = Math.max(peak, counter(process, "status", ANONYMOUS) << 10);
      fromDevice = Math.max(fromDevice, counter(process, "io", FROM_DEVICE));
      double seconds = (System.nanoTime() - began) / 1e9;

      if (seconds > patience) {
        interrupt();
      }
      if (seconds > timeout) {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly().waitFor();
        return new Timing(seconds, peak, fromDevice, false);
      }
    }
    if (process.exitValue() != 0 && !(interrupted && process.exitValue() == TERMINATED)) {
      throw new IllegalStateException(command + " failed: " + Files.readString(err));
    }
    return new Timing((System.nanoTime() - began) / 1e9, peak, fromDevice, true);
  }

  /** Sends SIGTERM, once, to the process being timed. A search then reports how far it got. */
  void interrupt() {
    if (!interrupted) {
      interrupted = true;
      ProcessHandle.current().children().forEach(ProcessHandle::destroy);
    }
  }

  @Override
  public void close() throws IOException {
    StoreDirectory.deleteTree(scratch);
  }

  private static long price(Alignment alignment, CostModel costs) {
    if (!Posteriors.areWanted(costs)) {
      return alignment.cost(costs);
    }
    Posteriors.Computed computed =
        Posteriors.compute(
            alignment.sequences(),
            List.of(),
            costs,
            ArrayStore.HEAP,
            Workers.SERIAL,
            PartialWeights.Keeper.NONE);
    return alignment.cost(computed.costs()) - computed.weights().weight(alignment);
  }

  private OptionalLong optimum(String name, String preset) throws IOException {
    Path table = data.resolve("optima.tsv");
    return Files.readAllLines(Files.exists(table) ? table : ROOT.resolve("docs/optima.tsv"))
        .stream()
        .filter(line -> line.contains("/" + name + ".fasta\t" + preset + "\t"))
        .mapToLong(line -> Long.parseLong(Lines.words(line).get(2)))
        .findFirst();
  }

  private static long counter(Process process, String file, Pattern line) {
    try {
      Matcher matcher = line.matcher(Files.readString(Path.of("/proc/" + process.pid(), file)));
      return matcher.find() ? Long.parseLong(matcher.group(1)) : 0;
    } catch (IOException justEnded) {
      return 0;
    }
  }
}
