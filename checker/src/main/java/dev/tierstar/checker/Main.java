package dev.tierstar.checker;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;

/** The checker as a program of its own. It reads aligned FASTA, and either file may be in gzip. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    List<String> words = new ArrayList<>(List.of(args));
    boolean asJson = words.remove("--json");
    System.exit(check(words).print(asJson));
  }

  private static Verdict check(List<String> words) {
    if (words.size() != 2 && (words.size() != 3 || !words.get(2).matches("[0-9]{1,9}"))) {
      return Verdict.failed(
          Verdict.Outcome.UNREADABLE, "give CERTIFICATE ALIGNMENT [SECONDS] [--json]");
    }
    try (InputStream certificate = open(words.get(0));
        InputStream alignment = open(words.get(1))) {
      String[] records =
          new String(alignment.readAllBytes(), StandardCharsets.UTF_8).split("(?m)^\uFEFF?>", -1);
      if (records.length < 2 || !records[0].isBlank()) {
        return Verdict.failed(Verdict.Outcome.UNREADABLE, words.get(1) + " is not FASTA");
      }
      List<String> rows = List.of(records).subList(1, records.length);
      return Verdict.of(
          certificate,
          rows.stream().map(row -> row.strip().split("\\s", 2)[0]).toList(),
          rows.stream().map(row -> row.replaceFirst(".*", "").replaceAll("\\s", "")).toList(),
          words.size() == 3 ? Duration.ofSeconds(Long.parseLong(words.get(2))) : Verdict.TIME_LIMIT,
          Verdict.TRUSTING);
    } catch (IOException | OutOfMemoryError e) {
      return Verdict.failed(Verdict.Outcome.UNREADABLE, "cannot read a file: " + e.getMessage());
    }
  }

  private static InputStream open(String name) throws IOException {
    InputStream in = new FileInputStream(name);
    return name.endsWith(".gz") ? new GZIPInputStream(in) : in;
  }
}
