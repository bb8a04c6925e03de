package dev.tierstar.model;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReadingTest {
  private static final String CLEAN = ">caf\u00e9 one\nMKVLAAGIVG\n>two\nMKVAAGLVG\n";

  private final List<String> warnings = new ArrayList<>();

  static Stream<byte[]> variants() throws IOException {
    return Stream.concat(
        Stream.of(
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace('\n', '\r'),
                "\uFEFF" + CLEAN,
                CLEAN.replace("\n", "\n\n"),
                "My proteins\n; a comment\n" + CLEAN,
                "2 10\n" + CLEAN,
                "CLUSTAL input\n" + CLEAN,
                CLEAN.strip(),
                CLEAN.replace("AAG", "A\nAG"),
                CLEAN.replace("MKV", "  1 MK\tV\u00a0"),
                CLEAN.replace("AA", "-A.A~"),
                CLEAN.replace(">two", "\uFEFF>two"),
                CLEAN + "\u001a")
            .map(text -> text.getBytes(UTF_8)),
        Stream.of(
            CLEAN.getBytes(ISO_8859_1),
            (CLEAN.replace(">two", "\0>two") + "\0").getBytes(UTF_8),
            CLEAN.getBytes(StandardCharsets.UTF_16),
            ("\uFEFF" + CLEAN).getBytes(StandardCharsets.UTF_16LE),
            gzip(CLEAN),
            gzip(CLEAN.substring(0, 12), CLEAN.substring(12))));
  }

  @ParameterizedTest
  @MethodSource("variants")
  void anUntidyFileReadsAsTheCleanOne(byte[] bytes) {
    assertThat(read(bytes))
        .containsExactly(
            new Sequence("caf\u00e9 one", "MKVLAAGIVG"), new Sequence("two", "MKVAAGLVG"));
    assertThat(warnings).isEmpty();
  }

  @Test
  void gzipMembersAreAllReadFromAPipeThatSeemsEmpty() throws IOException {
    InputStream pipe =
        new ByteArrayInputStream(gzip(">a\nACGT\n", ">b\nACGT\n")) {
          @Override
          public synchronized int read(byte[] target, int from, int length) {
            return super.read(target, from, Math.min(1, length));
          }

          @Override
          public synchronized int available() {
            return 0;
          }
        };

    assertThat(SequenceFiles.read(pipe, "in", warnings::add)).hasSize(2);
  }

  @Test
  void finalStopsAreDroppedWithOneWarningAndDuplicatesKept() {
    assertThat(read(">a\nMK*V*\n>a\nmkv*\n".getBytes(UTF_8)))
        .extracting(Sequence::residues)
        .containsExactly("MK*V", "mkv");
    assertThat(warnings)
        .containsExactly(
            "in: line 1: dropped the final '*' of 'a', 'a'",
            "in: line 3: duplicate name 'a'; all records are kept");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "''|line 1: the file is empty",
        ">a/>b/ACGT|line 1: record 'a' is empty",
        ">a/ACGT/>b/--*|line 3: record 'b' is empty",
        ">a MKVLAAGIVG/>b MKV|line 1: record 'a' is empty; its sequence seems to be on the same line",
        ">a/ACGT/AC!T|line 3: stray character '!' in 'a'",
        ">a/ACGT>b/ACGT|line 2: stray character '>' in 'a'; a header must start its own line",
        "ACGTACGT/ACGT|line 1: not FASTA",
        "CLUSTAL W//a ACGT/b ACG|line 4: 'b' has 3 columns",
        "CLUSTAL W//a ACGT/b ACGT//a AC/c AC|line 7: 'c' is not among the names",
        "# STOCKHOLM 1.0/a ACGT|line 2: the file is cut short",
        "2 5/a ACGTA/b ACGT|does not hold the 2 rows of 5 columns"
      })
  void badInputIsRefusedWithItsLine(String text, String message) {
    assertRefused(text.replace('/', '\n').getBytes(UTF_8), message);
  }

  @Test
  void binaryAndBrokenGzipAreRefused() throws IOException {
    assertRefused(CLEAN.getBytes(StandardCharsets.UTF_16LE), "UTF-16 without a byte-order mark");
    assertRefused(new byte[] {0x7f, 'E', 'L', 'F', 2, 1, 0, 0}, "line 1: this is a binary file");
    assertRefused(Arrays.copyOf(gzip(CLEAN), 30), "the gzip data is truncated");
    assertRefused(
        gzip(">a\n" + " ".repeat(9 << 20)), "line 2: a line of over 8 MiB is past the limit");
  }

  @Test
  void theLimitsAreExact() {
    assertThat(read(">s\nA\n".repeat(100_000).getBytes(UTF_8))).hasSize(100_000);
    assertThat(read((">s\n" + "A".repeat(100_000) + "*").getBytes(UTF_8))).hasSize(1);
    assertRefused(
        ">s\nA\n".repeat(100_001).getBytes(UTF_8),
        "line 200001: more than 100000 sequences; a heuristic aligner");
    assertRefused(
        (">s\n" + "A".repeat(100_001)).getBytes(UTF_8),
        "more than 100000 residues; a heuristic aligner");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2 8/one       ACGT/two       TT-T/ACGT/TTGG",
            "2 8/one       ACGT/ACGT/two       TT-T/TTGG",
        "2 8/an_extra_long_name ACGTACGT/two TT-TTTGG", "2 8/B. virginiACGTACGT/HesperorniTT-TTTGG"
      })
  void everyKindOfPhylipIsRead(String text) {
    assertThat(read(text.replace('/', '\n').getBytes(UTF_8)))
        .extracting(Sequence::residues)
        .containsExactly("ACGTACGT", "TTTTTGG");
  }

  /** Names as wide as a group of residues give the other reading rows of the right size too. */
  @Test
  void aSequentialPhylipThatAlsoAddsUpAsInterleavedIsReadAsSequential() {
    String text = "2 12\nMINE ACGT\n     AAAA CCCC\nTHAT GGGG\n     TTTT ACAC\n";
    String longer =
        "2 24\nMINE ACGT ACGT\n     AAAA CCCC\n     GGGG TTTT\nTHAT GGGG GGGG\n     TTTT ACAC\n     CCCC AAAA\n";

    assertThat(read(text.getBytes(UTF_8)))
        .extracting(Sequence::name)
        .containsExactly("MINE", "THAT");
    assertThat(read(longer.getBytes(UTF_8)))
        .extracting(Sequence::name)
        .containsExactly("MINE", "THAT");
  }

  private void assertRefused(byte[] bytes, String message) {
    assertThatThrownBy(() -> read(bytes))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("in: line ")
        .hasMessageContaining(message);
  }

  private List<Sequence> read(byte[] bytes) {
    return SequenceFiles.read(new ByteArrayInputStream(bytes), "in", warnings::add);
  }

  private static byte[] gzip(String... members) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (String member : members) {
      try (OutputStream out = new GZIPOutputStream(bytes)) {
        out.write(member.getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }
}
