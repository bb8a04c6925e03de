package dev.tierstar.model.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tierstar.model.Alphabet;
import dev.tierstar.model.InputException;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.SequenceFiles;
import dev.tierstar.model.text.Limits;
import dev.tierstar.model.text.Lines;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the common tools and databases write. In a sample, a backslash stands for a line end. */
class FormatsTest {
  private static final String PIR =
      ">P1;one\\a kinase\\MKVL\\AG*\\C;Species: none\\\\>F1;two\\\\MK-LAG\\*";
  private static final String FASTQ = "@one first\\ACGT\\AC\\+one\\@III\\+I\\@two\\ACTT\\+\\>>>>";
  private static final String GENBANK =
      "LOCUS       A1   12 bp    DNA\\DEFINITION  a gene,\\            partial.\\ACCESSION   AB1\\VERSION     AB1.2\\FEATURES             Location/Qualifiers\\     CDS   1..12\\           /translation=\"MKV\"\\ORIGIN\\        1 acgtacgtac gt\\//\\\\LOCUS       mine 4 bp\\DEFINITION  .\\ACCESSION   unknown\\ORIGIN\\ 1 ttgg\\//";
  private static final String EMBL =
      "ID   X1; SV 3; linear; mRNA; STD; PLN; 12 BP.\\XX\\DE   a gene\\FT   CDS   1..12\\SQ   Sequence 12 BP; 3 A;\\     acgtacgtac gt     12\\//\\ID   K_HUMAN    Reviewed;    4 AA.\\SQ   SEQUENCE   4 AA;  500 MW;\\     MKVL\\//";
  private static final String NEXUS =
      "#nexus [by [some] tool\\]\\BEGIN TAXA; DIMENSIONS NTAX = 2; TAXLABELS a b; END;\\begin characters; dimensions nchar=8;\\format datatype=DNA gap=: matchchar=. symbols=\"A C G T\" interleave;\\matrix\\'it''s a; name' AC[4]GT\\b ..:A\\\\b TT ..\\'it''s a; name' ACGG;\\end;\\begin trees; tree t = (a,b); end;";
  private static final String KALIGN =
      "Kalign (3.4) multiple sequence alignment\\\\a the Ig kinase    MKVL\\b HUMAN            MK-L\\\\a the Ig kinase    AG\\b HUMAN            AG";
  private static final String MSF =
      "  x.msf  MSF: 4  Type: P  Check: 1 ..\\ Name: a the kinase  Len:  4  Check: 1\\ Name: b oo  Len: 4\\//\\a the kinase   MKVL\\b   MK.L";
  private static final String A3M =
      "#A3M#\\>ss_pred by a tool\\CCHH\\>ss_conf\\9876\\>a\\MKVL\\>b\\MwwK-Lg";
  private static final String DOTTED = "2 8\\one       ACGTACGT\\two       ..T-..GA";

  private final List<String> warnings = new ArrayList<>();

  static Stream<Arguments> samples() {
    return Stream.of(
        Arguments.of(PIR, "one a kinase=MKVLAG, two=MKLAG", ""),
        Arguments.of(
            ">P1;a\\structureX:1abc:1:A\\MK/VL*",
            "a structureX:1abc:1:A=MKVL",
            "chain breaks of 'a'"),
        Arguments.of(
            "#NEXUS begin data; dimensions ntax=2 nchar=6; format datatype=dna gap=- Equate = \"Z=A o=- R={A G} 1 = (CT)\";\\matrix a ACzOGR b 1CZoGT; end;",
            "a=ACAGR, b=NCAGT",
            "'b' as N"),
        Arguments.of(
            "#NEXUS begin data; dimensions ntax=2 nchar=5; format missing=Z; matrix a ACGTz b ACGTA;",
            "a=ACGTN, b=ACGTA",
            "'a' as N"),
        Arguments.of(
            "#NEXUS begin data; dimensions ntax=1 nchar=3; format missing=N; matrix a AnG;",
            "a=AnG",
            ""),
        Arguments.of(
            "#NEXUS begin notes; text = 'it''s\\matrix; [\\''a'' note'; end;\\begin data; dimensions ntax=1 nchar=2; matrix 'a\\b' AC;",
            "a_b=AC",
            ""),
        Arguments.of(
            ">P1;a\\structureX:a:1:A\\MKW..ww*\\>P1;b\\a kinase\\MKwvlag*",
            "a structureX:a:1:A=MKW, b a kinase=MKwvlag",
            "water and ligands of 'a',"),
        Arguments.of(
            "MAFFT v7 in Clustal format\\\\a    MKVL\\bc   MK-L\\     ** *\\\\a    AG\\bc   AG",
            "a=MKVLAG, bc=MKLAG",
            ""),
        Arguments.of("some tool\\\\run twice\\\\a   mkvl 4\\b   mk-l 3", "a=mkvl, b=mkl", ""),
        Arguments.of("a title\\\\name  abc\\date  now\\>a\\MKVL", "a=MKVL", ""),
        Arguments.of("# STOCKHOLM 1.0\\a_1 AC__GU\\b ACGGGU\\//", "a_1=ACGU, b=ACGGGU", ""),
        Arguments.of(FASTQ, "one first=ACGTAC, two=ACTT", ""),
        Arguments.of("@r\\AC.T\\+\\IIII", "r=ACNT", "unknown residues of 'r' as N"),
        Arguments.of(GENBANK, "AB1.2 a gene, partial=acgtacgtacgt, mine=ttgg", ""),
        Arguments.of(EMBL, "X1.3 a gene=acgtacgtacgt, K_HUMAN=MKVL", ""),
        Arguments.of(NEXUS, "it's_a;_name=ACGTACGG, b=ACATTGG", ""),
        Arguments.of(
            "#NEXUS\\begin data; dimensions ntax=2 nchar=5; matrix\\a AC\\GTA b A{A G}(CT)TA\\; end;",
            "a=ACGTA, b=ANNTA",
            "set of states in 'b'"),
        Arguments.of(KALIGN, "a the Ig kinase=MKVLAG, b HUMAN=MKLAG", ""),
        Arguments.of(
            "CLUSTAL W\\\\a  MKVLAAGIVG  MKV 13\\b  MKVLA-GIVG  MKV 12",
            "a=MKVLAAGIVGMKV, b=MKVLAGIVGMKV",
            ""),
        Arguments.of(
            "CLUSTAL X\\\\!SS_a  ..AA\\a  MKVL\\b  MK-L", "a=MKVL, b=MKL", "left out '!SS_a'"),
        Arguments.of(KALIGN.replace(' ', '\u00a0'), "a the Ig kinase=MKVLAG, b HUMAN=MKLAG", ""),
        Arguments.of(MSF, "a the kinase=MKVL, b=MKL", ""),
        Arguments.of(A3M, "a=MKVL, b=MwwKLg", "left out 'ss_pred', 'ss_conf'"),
        Arguments.of(
            DOTTED, "one=ACGTACGT, two=ACTACGA", "dots of 'two' for the first row's letters"),
        Arguments.of("2 4\\one       AC.T\\two       A..T", "one=ACT, two=AT", "for gaps"),
        Arguments.of(
            ">a\\ACGTACGT\\>b\\..T...A.",
            "a=ACGTACGT, b=ACTTACAT",
            "dots of 'b' for the first row's letters"),
        Arguments.of(">a\\ACGTACGT\\>b\\.....CGT", "a=ACGTACGT, b=CGT", ""),
        Arguments.of(">a\\MKVL.\\>b\\MKVL", "a=MKVL, b=MKVL", "dropped the dots of 'a'"),
        Arguments.of(">a\\MK*L**\\>b\\MKVL", "a=MK*L, b=MKVL", "final '*' of 'a'"),
        Arguments.of(">a\\MK?L\\>b\\MKVL", "a=MKXL, b=MKVL", "'a' as X"),
        Arguments.of(
            ">a_GGCCAATTGGCCAATTGGCCAA\\ACGT",
            "a_GGCCAATTGGCCAATTGGCCAA=ACGT",
            "header of 'a_GGCC"),
        Arguments.of(">a 1:N:0:ATCACGTT+GGCTACAA\\ACGT", "a 1:N:0:ATCACGTT+GGCTACAA=ACGT", ""),
        Arguments.of(">a\\  1 mkvleugivg mkv\\>b\\mk vl", "a=mkvleugivgmkv, b=mkvl", ""));
  }

  @ParameterizedTest
  @MethodSource("samples")
  void onlyResiduesBecomeResiduesAndEachGuessIsNamed(String text, String records, String warning) {
    assertThat(
            read(text).stream()
                .map(sequence -> sequence.header() + "=" + sequence.residues())
                .collect(Collectors.joining(", ")))
        .isEqualTo(records);
    assertThat(warnings.isEmpty()).as("%s", warnings).isEqualTo(warning.isEmpty());
    assertThat(String.join("\n", warnings)).contains(warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        ">a\\MKVL\\>b\\Sequence unavailable|line 4: record 'b' has words in place of residues",
        ">a\\MKVL\\>b\\Sequenceunavailable|line 4: record 'b' has words",
        ">a\\No UTR is annotated for this transcript|line 2: record 'a' has words",
        ">a a long header that\\was broken in two\\MKVL|line 2: record 'a' has words",
        "#NEXUS\\begin notes; text 'open\\;|line 2: this quote is never closed",
        ">P1;a\\mkvlaagivgmkvlaagivgmkvlaagivg\\mkvl*|line 2: PIR has a line of description here",
        ">P1;a\\mkvlaagivg mkvlaagivg\\mkvl*|line 2: PIR has a line of description here",
        ">P1;a\\mkvlaagivgmk\\vlaagivgmkvl\\aa*|line 2: PIR has a line of description here",
        "some tool\\\\a   MKVL\\b   MK-L\\\\a   AG\\b   A%|line 7: stray character",
        "Dear all,\\\\many thanks\\from us|line 1: not FASTA",
        ">a gene BRAF\\>b\\MKVL|line 1: record 'a' is empty",
        ">P1;a\\MKVLAAGIVGMKVLAAGIVGMKVLAAGIVG\\MKVL*|line 2: PIR has a line of description here",
        ">P1;a\\MKVL*\\>P1;b\\MKVL*|line 3: record 'a' is cut short",
        ">P1;a\\\\MK*\\VL*|line 4: this line is outside any record",
        "@r\\ACGT\\+\\III|line 4: the file is cut short in read 'r'",
        "@r\\ACGT\\+\\III\\@s\\AC\\+\\II|line 5: read 'r' has 4 bases",
        "LOCUS  a 5 bp\\ORIGIN\\ 1 acgt\\//|line 4: 'a' has 4 residues, but its first line says 5",
        "LOCUS  a 4 bp\\CONTIG join(b:1..4)\\//|line 3: entry 'a' has no sequence",
        "ID   a; 4 BP.\\SQ   x\\ acgt|line 3: entry 'a' is cut short",
        "#NEXUS\\begin trees; end;|line 2: this NEXUS file has no DATA",
        "#NEXUS [open\\begin data;|line 1: this comment is never closed",
        "#NEXUS begin data; format datatype=standard; matrix a 01;|line 1: the matrix is of DATATYPE standard",
        "#NEXUS begin data; dimensions ntax=2 nchar=4; matrix\\a ACGT\\b ACG;|line 3: 'b' has 3 columns, but NCHAR is 4",
        "#NEXUS begin data; dimensions ntax=1 nchar=2; matrix a AC; matrix a AC;|line 1: there is a second matrix",
        "PK\3\4x|line 1: this is a zip archive"
      })
  void whatIsDamagedOrAmbiguousIsRefusedWithItsLine(String text, String message) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("in: " + message)
        .hasMessageNotContaining("same line");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "in|>a\\MKVL\\>b\\MwwK-Lg\\>c\\MwKVL|M--KVL- MwwK-Lg Mw-KVL-",
        "in|>a\\wwMKVLAGHI\\>b\\MKVLAGHIww|wwMKVLAGHI-- --MKVLAGHIww",
        "in|>a\\mkVLAGHI\\>b\\MKVLAGhi|mkVLAGHI MKVLAGhi",
        "in.a2m|>a\\wMK\\>b\\MKw|wMK- -MKw",
        "in.a2m|>a\\M.wK\\>b\\MwwK|M-wK MwwK",
        "in|>a\\acg-t\\>b\\a-cgt|acg-t a-cgt"
      })
  void lowerCaseIsInsertionsOnlyWhereTheFileShowsIt(String source, String text, String rows) {
    assertThat(SequenceFiles.readAlignment(stream(text), source, warnings::add).rows())
        .isEqualTo(Lines.words(rows));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2 999999999\\|a\\",
        ">a\\|------------------------------------------------------------\\",
        "|>ss_pred\\",
        "# STOCKHOLM 1.0\\|#=GS a DE b\\",
        "LOCUS a\\|DEFINITION a b c\\",
        "#NEXUS begin data; format |a\\"
      })
  void noFileCanFillTheHeap(String startAndUnit) {
    String[] parts = startAndUnit.split("\\|", -1);

    assertThatThrownBy(
            () ->
                read(
                    parts[0]
                        + parts[1].repeat((int) (Limits.held(false) * 5 / 4) / parts[1].length())))
        .hasMessageContaining("this much of names, gaps and lines is past the limit");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "#NEXUS begin data; dimensions ntax=1 nchar=4; format datatype=dna; matrix a GYM?;|DNA|GYMN",
        "#NEXUS begin data; dimensions ntax=1 nchar=4; format datatype=protein; matrix a GAT?;|PROTEIN|GATX",
        "#NEXUS begin data; dimensions ntax=1 nchar=4; format datatype=dna; matrix a MEFL;|PROTEIN|MEFL",
        "MSF: 4 Type: N ..\\ Name: a Len: 4\\//\\a GYMG|DNA|GYMG",
        ">DL;a\\\\GYMG*|DNA|GYMG",
        ">P1;a\\\\GATA*|PROTEIN|GATA",
        "LOCUS  a 4 bp\\ORIGIN\\ 1 gymg\\//|DNA|gymg",
        "ID   a; 4 AA.\\SQ   x\\ GATA\\//|PROTEIN|GATA"
      })
  void aDeclaredTypeHoldsIfTheLettersAllowIt(String text, Alphabet alphabet, String residues) {
    List<Sequence> sequences = read(text);

    assertThat(Alphabet.of(sequences)).isEqualTo(alphabet);
    assertThat(sequences).containsExactly(new Sequence("a", residues));
  }

  @Property(seed = "6", tries = 30_000)
  void aMutatedFileGivesSequencesOrTheInputError(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> texts = samples().map(sample -> (String) sample.get()[0]).toList();
    StringBuilder text = new StringBuilder(texts.get(random.nextInt(texts.size())));
    for (int changes = random.nextInt(4); changes >= 0 && !text.isEmpty(); changes--) {
      String donor =
          random.nextBoolean()
              ? texts.get(random.nextInt(texts.size()))
              : "\\ \t>@+;'[]({.*?-/9\u00e9\u00a0\u2028";
      int from = random.nextInt(donor.length());
      int at = random.nextInt(text.length());
      text.replace(
          at,
          at + random.nextInt(1 << random.nextInt(6)),
          donor.substring(
              from, Math.min(donor.length(), from + random.nextInt(2 << random.nextInt(5)))));
    }

    try {
      assertThat(read(text.toString())).isNotEmpty();
      assertThat(
              SequenceFiles.readAlignment(stream(text.toString()), "in", warnings::add).sequences())
          .isEqualTo(read(text.toString()));
    } catch (InputException e) {
      assertThat(e.getMessage()).startsWith("in: line ").doesNotContain("\n");
    }
    warnings.clear();
  }

  private List<Sequence> read(String text) {
    return SequenceFiles.read(stream(text), "in", warnings::add);
  }

  private static InputStream stream(String text) {
    return new ByteArrayInputStream(text.replace('\\', '\n').getBytes(UTF_8));
  }
}
