package dev.tierstar.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.model.lattice.Columns;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class RoundTripTest {
  @Provide
  Arbitrary<Alignment> alignments() {
    Arbitrary<String> header =
        Arbitraries.oneOf(
            Arbitraries.of(
                "",
                "same",
                "same",
                "7",
                "#x",
                "//",
                ">y",
                ";z",
                "...",
                "it's [x];",
                "CLUSTAL",
                "a_long_name_that_repeats 1",
                "a_long_name_that_repeats 2"),
            Arbitraries.strings().withChars("abXY01|_.: \u00e9").ofMaxLength(40));
    return Combinators.combine(
            Instance.any(1, 5, 130), header.list().ofSize(5), Arbitraries.longs())
        .as(
            (instance, headers, seed) ->
                new Alignment(
                    headers.subList(0, instance.sequences().size()),
                    instance
                        .problem()
                        .alignment(new BruteForce(instance).randomPath(new Random(seed)))
                        .rows()));
  }

  @Property(seed = "2", tries = 1000)
  void rowsComeBackUnderDistinctNames(
      @ForAll("alignments") Alignment alignment, @ForAll Format format) throws IOException {
    Assume.that(format != Format.A2M && format != Format.A3M);
    Alignment read =
        SequenceFiles.readAlignment(
            new ByteArrayInputStream(write(alignment, format)), "in", warning -> {});

    assertThat(read.rows()).isEqualTo(alignment.rows());
    if (format == Format.FASTA) {
      assertThat(read.headers()).isEqualTo(alignment.headers());
    } else {
      assertThat(read.sequences()).extracting(Sequence::name).doesNotHaveDuplicates();
    }
  }

  /** A3M says nothing of how insertions are aligned, and neither format keeps the letter case. */
  @Property(seed = "355", tries = 1000)
  void a2mKeepsEveryColumnAndA3mThoseOfTheFirstRow(@ForAll("alignments") Alignment alignment)
      throws IOException {
    Alignment a2m =
        SequenceFiles.readAlignment(
            new ByteArrayInputStream(write(alignment, Format.A2M)), "in.a2m", warning -> {});
    Alignment a3m =
        SequenceFiles.readAlignment(
            new ByteArrayInputStream(write(alignment, Format.A3M)), "in.a3m", warning -> {});

    assertThat(a2m.rows().toString()).isEqualToIgnoringCase(alignment.rows().toString());
    assertThat(ofFirstRow(a3m)).isEqualToIgnoringCase(ofFirstRow(alignment));
    assertThat(a3m.sequences().toString()).isEqualToIgnoringCase(alignment.sequences().toString());
  }

  private static String ofFirstRow(Alignment alignment) {
    return Columns.only(alignment, Columns.ofResidues(alignment.rows().get(0))).rows().toString();
  }

  @Property(seed = "3", tries = 2000)
  void aMutatedFileGivesSequencesOrTheInputError(
      @ForAll("alignments") Alignment alignment, @ForAll Format format, @ForAll long seed)
      throws IOException {
    Random random = new Random(seed);
    byte[] bytes = write(alignment, format);
    for (int changes = random.nextInt(4); changes >= 0; changes--) {
      bytes[random.nextInt(bytes.length)] =
          random.nextBoolean()
              ? (byte) random.nextInt()
              : (byte) "\n >9-*/".charAt(random.nextInt(7));
    }
    byte[] mutated =
        random.nextInt(3) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes;

    try {
      assertThat(SequenceFiles.read(new ByteArrayInputStream(mutated), "in", warning -> {}))
          .isNotEmpty();
      assertThat(
              SequenceFiles.readAlignment(new ByteArrayInputStream(mutated), "in", warning -> {})
                  .columns())
          .isPositive();
    } catch (InputException e) {
      assertThat(e.getMessage()).startsWith("in: line ").doesNotContain("\n");
    }
  }

  private static byte[] write(Alignment alignment, Format format) throws IOException {
    StringBuilder text = new StringBuilder();
    SequenceFiles.write(alignment, format, text);
    return text.toString().getBytes(UTF_8);
  }
}
