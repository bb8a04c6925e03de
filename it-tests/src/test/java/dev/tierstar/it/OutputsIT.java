package dev.tierstar.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.SequenceFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What other programs make of the output. */
class OutputsIT {
  private static final String HOSTILE = "</title><script>document.title='run'</script><img/src=x>";
  private static final Path PYTHON = Path.of("/usr/bin/python3");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"msf", "stockholm", "nexus"})
  void aFormatWithCommentsSaysWhatIsProved(String format) throws Exception {
    Launch proved =
        Launch.tierstar(folder, "align", Launch.EXAMPLE, "--preset protein --format", format)
            .expect(0);
    Launch stopped =
        Launch.tierstar(
                folder,
                "align",
                Launch.EXAMPLE,
                "--preset protein --time-limit 0s --format",
                format)
            .expect(0);

    assertThat(proved.out()).contains("cost -1409, proved optimal");
    assertThat(stopped.out())
        .contains("cost " + stopped.alignment().cost(CostModel.protein()) + ", not proved optimal");
  }

  @Test
  void aDeclaredTypeAndANamedPresetHoldThroughAStoreAndIntoTheOutput() throws Exception {
    Files.writeString(
        folder.resolve("a.nex"),
        "#NEXUS begin data; dimensions ntax=2 nchar=10; format datatype=dna; matrix a GTGYCAGCMG b GTGYCAGMG?;");
    Files.writeString(folder.resolve("a.fa"), ">a\nGTGYCAGCMG\n>b\nGTGYCAGMGN\n");

    Launch declared =
        Launch.tierstar(folder, "align a.nex --gap-gap 0 -q -o out.nex --report r.json").expect(0);
    Launch.tierstar(folder, "align a.nex --preset accurate --store run --time-limit 0s").expect(0);

    assertThat(declared.err()).doesNotContain("protein");
    assertThat(Files.readString(folder.resolve("r.json"))).contains("NUC44");
    assertThat(Launch.tierstar(folder, "score out.nex --gap-gap 0").expect(0).out())
        .contains("NUC44");
    assertThat(Launch.tierstar(folder, "resume run --format msf").expect(0).out())
        .contains("Type: N");
    assertThat(Launch.tierstar(folder, "align a.fa --preset dna --format nexus").expect(0).out())
        .contains("datatype=dna");
  }

  @Test
  void biopythonReadsEveryFormatBack() throws Exception {
    Launch.require(
        Files.exists(PYTHON) && Launch.shell(folder, PYTHON + " -c 'import Bio'").status() == 0,
        "Biopython");
    List<String> rows = alignWithAwkwardNames().rows();
    Path script = Path.of("src/test/resources/read_back.py").toAbsolutePath();

    for (String format :
        List.of("fasta", "clustal", "msf", "phylip", "phylip-relaxed", "stockholm", "nexus")) {
      Launch.tierstar(folder, "resume run -o out --format " + format).expect(0);
      assertThat(Launch.start(folder, PYTHON, script, "out " + format).expect(0).out().lines())
          .as(format)
          .isEqualTo(rows);
    }
  }

  /** HMMER 3 has no reader for MSF or NEXUS. */
  @Test
  void hmmbuildReadsEveryFormatThatItKnows() throws Exception {
    Launch.require(Launch.shell(folder, "command -v hmmbuild").status() == 0, "HMMER");
    Alignment alignment = alignWithAwkwardNames();

    for (String output :
        List.of(
            "out.afa",
            "out.clu",
            "out.phy",
            "out.sto.gz",
            "out.a2m",
            "out --format phylip-relaxed")) {
      Launch.tierstar(folder, "resume run -o " + output).expect(0);
      assertThat(
              Launch.start(folder, "hmmbuild -n family model.hmm " + output.replaceFirst(" .*", ""))
                  .expect(0)
                  .out())
          .as(output)
          .containsPattern("family +" + alignment.rows().size() + " +" + alignment.columns() + " ");
    }
  }

  @ParameterizedTest
  @CsvSource({"gzip,gz", "bzip2,bz2", "xz,xz", "zstd,zst"})
  void theUsualToolsCompressOurInputAndInflateOurOutput(String tool, String extension)
      throws Exception {
    Launch.require(Launch.shell(folder, "command -v " + tool).status() == 0, tool);
    Launch run =
        Launch.shell(
            folder,
            tool
                + " -9c <'"
                + Launch.EXAMPLE
                + "' | \"$0\" align - --memory 256m -o x.nex."
                + extension
                + " && "
                + tool
                + " -dc x.nex."
                + extension);

    assertThat(run.expect(0).out()).startsWith("#NEXUS").endsWith("end;\n");
  }

  @Test
  void mrBayesReadsNexus() throws Exception {
    Launch.require(Launch.shell(folder, "command -v mb").status() == 0, "MrBayes");
    alignWithAwkwardNames();

    assertThat(Launch.tierstar(folder, "resume run -q -o out.nex").expect(0).err())
        .contains("'123' as '_123'");
    assertThat(Launch.shell(folder, "mb out.nex </dev/null").expect(0).out())
        .contains("Successfully read matrix");
  }

  @Test
  void everyOutputIsWrittenInItsOwnFormat() throws Exception {
    Files.writeString(folder.resolve("kept.fa"), ">a one\nmk-VLW\n>b\nMKPVLW\n>c\nMK-V-W\n");
    Files.writeString(folder.resolve("new.fa"), ">d\nMKVLW\n");
    Launch.tierstar(folder, "align kept.fa --add new.fa -o x.a2m -o x.a3m -o x.html").expect(0);

    assertThat(folder.resolve("x.a2m"))
        .hasContent(">a one\nMK.VLW\n>b\nMKpVLW\n>c\nMK.V-W\n>d\nMK.VLW\n");
    assertThat(folder.resolve("x.a3m"))
        .hasContent(">a one\nMKVLW\n>b\nMKpVLW\n>c\nMKV-W\n>d\nMKVLW\n");
    assertThat(folder.resolve("x.html")).content().contains("Proved optimal");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        ">a\\nMKVL\\n>b\\nMKL|in -o in --trim 0.5|--trim leaves out",
        "@a\\nACGT\\n+\\nIIII|in -o ./in|qualities",
        "@a\\nACGT\\n+\\nIIII|- -o in <in|qualities",
        ">a one\\nMKVL|in -o in --format clustal|descriptions",
        ">a_very_long_name\\nMKVL|in -o in --format phylip|names",
        ">a\\n;note\\nMKVL|in -o in|comments",
        ">a\\nMKVL*|in -o in|a warning",
        ">a\\nMKVL|in -o in --format html|read again",
        "# STOCKHOLM 1.0\\n#=GF ID x\\na MKVL\\n//|in -o in --format stockholm|annotation"
      })
  void theInputIsNotReplacedByLessThanItHolds(String content, String arguments, String lost)
      throws Exception {
    Path input = Files.writeString(folder.resolve("in"), content.translateEscapes());

    assertThat(Launch.shell(folder, "\"$0\" align " + arguments).expect(2).err())
        .contains("would overwrite the input", lost);
    assertThat(input).hasContent(content.translateEscapes());
  }

  @Test
  void theInputIsReplacedByAllThatItHolds() throws Exception {
    Files.writeString(folder.resolve("in.fa"), ">c one\nMKVLW\n>d\nMKVL\n");
    Files.writeString(
        folder.resolve("in.sto"), "# STOCKHOLM 1.0\n#=GF ID x\na MKVLW\nb MKILW\n//\n");
    Launch.tierstar(folder, "align in.fa -o in.fa").expect(0);
    Launch.tierstar(folder, "align in.sto --add in.fa -o in.sto").expect(0);

    assertThat(folder.resolve("in.sto")).content().contains("#=GF ID x", "#=GS c DE one", "MKVL-");
  }

  @Test
  void aZstdWindowOverTheLimitGetsAdvice() throws Exception {
    Launch.require(Launch.shell(folder, "command -v zstd").status() == 0, "zstd");
    String piped = "cat '" + Launch.EXAMPLE + "' | zstd --long=%d | \"$0\" align -";

    assertThat(Launch.shell(folder, piped.formatted(28)).expect(2).err())
        .contains("128 MiB", "zstd -d --long=31");
    Launch.shell(folder, piped.formatted(27)).expect(0);
  }

  @Test
  void namesThatAFormatChangesAreListed() throws Exception {
    alignWithAwkwardNames();

    assertThat(Launch.tierstar(folder, "resume run -q -o x.phy").expect(0).err())
        .contains("share_2' as 'a_long_n_2'", "--format phylip-relaxed")
        .hasLineCount(1);
    assertThat(Launch.tierstar(folder, "score x.phy --reference whole.fasta").expect(0).out())
        .containsPattern("pair recall +1.0000");
  }

  @Test
  void aBrowserShowsNamesAsText() throws Exception {
    Launch.require(Launch.shell(folder, "command -v chromium").status() == 0, "Chromium");
    Files.writeString(
        folder.resolve("in.fasta"), ">" + HOSTILE + "\nMKVLAAGIW\n>\"'&amp;\nMKVAAGW\n");
    Launch.tierstar(folder, "align in.fasta --store run -o alignment.html").expect(0);
    Launch.tierstar(folder, "inspect report run -o report.html").expect(0);

    assertThat(dom("alignment.html"))
        .contains("&lt;img/src=x&gt;</th>", "Proved optimal", "class=\"hydrophobic\"");
    assertThat(dom("report.html"))
        .contains("position in &lt;/title&gt;&lt;script&gt;", "<polyline")
        .containsPattern("(?s)(<svg.*){4}");
  }

  private Alignment alignWithAwkwardNames() throws Exception {
    List<String> names =
        List.of(
            "a_long_name_that_both_of_these_two_share_1",
            "a_long_name_that_both_of_these_two_share_2",
            "M\u00fcller_\u03b1/1-9",
            "it's[a](b):c,d;e=f",
            "MUSCLE",
            "123",
            "#x");
    List<Sequence> sequences = SequenceFiles.read(Launch.EXAMPLE);
    Files.write(
        folder.resolve("in.fasta"),
        IntStream.range(0, names.size())
            .mapToObj(i -> ">" + names.get(i) + " about it\n" + sequences.get(i % 3).residues())
            .toList());
    Launch.tierstar(folder, "align in.fasta --store run -o whole.fasta").expect(0);
    return SequenceFiles.readAlignment(folder.resolve("whole.fasta"), warning -> {});
  }

  /**
   * Returns the page as the browser has parsed it, after checking that no name became an element.
   */
  private String dom(String page) throws Exception {
    String dom =
        Launch.shell(
                folder,
                "chromium --headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update"
                    + " --disable-sync --user-data-dir=profile $([ $UID = 0 ] && echo --no-sandbox) --dump-dom \"file://$PWD/"
                    + page
                    + "\"")
            .expect(0)
            .out();
    assertThat(dom.replaceAll("title=\"[^\"]*\"", "")).doesNotContain("<script", "<img");
    return dom;
  }
}
