package dev.tierstar.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What other programs make of the output. */
class OutputsIT {
  private static final String HOSTILE = "</title><script>document.title='run'</script><img/src=x>";
  private static final Path PYTHON = Path.of("/usr/bin/python3");

  @TempDir Path folder;

  @Test
  void biopythonReadsEveryFormatBack() throws Exception {
    Launch.require(
        Files.exists(PYTHON) && Launch.shell(folder, PYTHON + " -c 'import Bio'").status() == 0,
        "Biopython");
    Files.writeString(
        folder.resolve("in.fasta"),
        Files.readString(Launch.EXAMPLE).replace(">sp", ">a_long_name_that_all_of_them_share"));
    List<String> rows =
        Launch.tierstar(folder, "align in.fasta --store run").expect(0).alignment().rows();
    Path script = Path.of("src/test/resources/read_back.py").toAbsolutePath();

    for (String format : List.of("fasta", "clustal", "msf", "phylip", "stockholm")) {
      Launch.tierstar(folder, "resume run -o out --format " + format).expect(0);
      assertThat(Launch.start(folder, PYTHON, script, "out " + format).expect(0).out().lines())
          .as(format)
          .isEqualTo(rows);
    }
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
