package dev.tierstar.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.model.Sequence;
import dev.tierstar.model.SequenceFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the examples of the README and the manual as they are printed, a page at a time. */
class ManualIT {
  @TempDir Path folder;

  static Stream<String> pagesWithCommands() throws IOException {
    return pages().filter(page -> !commands(page).isEmpty());
  }

  static Stream<String> pagesWithJava() throws IOException {
    return pages().filter(page -> !blocks(page, "java").isEmpty());
  }

  @ParameterizedTest
  @MethodSource("pagesWithCommands")
  void theCommandsSucceed(String page) throws Exception {
    writeInputs();

    for (String command : commands(page)) {
      String arguments = command.replaceFirst("^(\\./)?tierstar ", "");
      Launch run =
          arguments.matches(".*[>*'].*")
              ? Launch.shell(folder, "\"$0\" " + arguments)
              : Launch.tierstar(folder, arguments);
      assertThat(run.status()).as("%s%n%s", command, run.err()).isZero();
    }
  }

  @ParameterizedTest
  @MethodSource("pagesWithJava")
  void theJavaCompilesAndRuns(String page) throws Exception {
    Files.createSymbolicLink(folder.resolve("examples"), Launch.EXAMPLE.getParent());
    Files.writeString(
        folder.resolve("Example.java"),
        """
        import dev.tierstar.engine.*;
        import dev.tierstar.engine.space.*;
        import dev.tierstar.model.*;
        import java.nio.file.*;
        import java.time.*;

        class Example {
          public static void main(String[] arguments) throws Exception {
            %s
          }
        }
        """
            .formatted(String.join("\n", blocks(page, "java"))));
    String options = blocks("docs/library.md", "").get(0).strip().replace('\n', ' ');

    Launch run =
        Launch.start(
            folder,
            "java",
            options,
            "-cp",
            Launch.ROOT.resolve("target/launcher/lib/*"),
            "Example.java");

    assertThat(run.status()).as(run.err()).isZero();
  }

  /** Writes each file that an example names, and that no command before it has made. */
  private void writeInputs() throws Exception {
    Files.createSymbolicLink(folder.resolve("examples"), Launch.EXAMPLE.getParent());
    List<Sequence> family = SequenceFiles.read(Launch.EXAMPLE);
    write(family, false, "family.fasta", "orthologs.fasta", "families/a.fa", "more/b.fa");
    write(family, false, "orthologs/one.fasta", "orthologs/two.fasta");
    write(family.subList(3, 5), false, "new.fasta", "samples.fasta", "homologues.fasta");
    write(family.subList(0, 2), true, "curated.aln", "reference.aln", "first.aln", "seed.sto");
    write(family.subList(2, 3), true, "second.aln");
    write(family.subList(3, 5), true, "third.aln");
    write(family, true, "mafft.fasta");
    Files.writeString(folder.resolve("genes.fna"), ">a\nATGAAACCCTGGTAA\n>b\nATGAAATGGTAA\n");
    Files.writeString(
        folder.resolve("family.lib"),
        "! TC_LIB_FORMAT_01\n5\n"
            + family.stream()
                .map(s -> s.name() + " " + s.residues().length() + " " + s.residues() + "\n")
                .collect(Collectors.joining())
            + "#1 2\n1 1 100\n! SEQ_1_TO_N\n");
    Launch.start(folder, "gzip more/b.fa").expect(0);
  }

  /** Writes some sequences to each file, as they are or padded to an alignment. */
  private void write(List<Sequence> rows, boolean padded, String... names) throws IOException {
    int width = rows.stream().mapToInt(row -> row.residues().length()).max().orElseThrow();
    List<String> records =
        rows.stream()
            .map(
                row ->
                    ">"
                        + row.header()
                        + "\n"
                        + row.residues()
                        + "-".repeat(padded ? width - row.residues().length() : 0))
            .toList();
    for (String name : names) {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.write(folder.resolve(name), records);
    }
  }

  private static Stream<String> pages() throws IOException {
    try (Stream<Path> files = Files.list(Launch.ROOT.resolve("docs"))) {
      List<String> manual =
          files
              .map(file -> "docs/" + file.getFileName())
              .filter(name -> name.endsWith(".md"))
              .toList();
      return Stream.concat(Stream.of("README.md"), manual.stream()).sorted();
    }
  }

  private static List<String> commands(String page) {
    return blocks(page, "sh").stream()
        .flatMap(block -> block.replace("\\\n", " ").lines())
        .filter(line -> line.matches("(\\./)?tierstar .*"))
        .toList();
  }

  private static List<String> blocks(String page, String language) {
    try {
      return Pattern.compile("(?ms)^```(\\w*)\n(.*?)^```$")
          .matcher(Files.readString(Launch.ROOT.resolve(page)))
          .results()
          .filter(block -> block.group(1).equals(language))
          .map(block -> block.group(2))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
