package dev.tierstar.model.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tierstar.model.InputException;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.SequenceFiles;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class CompressionTest {
  @ParameterizedTest
  @EnumSource
  void everyMemberOfAConcatenatedFileIsRead(Compression compression) throws IOException {
    assertThat(read(compressed(compression, ">a\nAC", "GT\n>b\nTT\n")))
        .containsExactly(new Sequence("a", "ACGT"), new Sequence("b", "TT"));
  }

  @ParameterizedTest
  @EnumSource
  void aFileThatIsCutAnywhereButBetweenMembersIsRefused(Compression compression)
      throws IOException {
    int first = compressed(compression, ">a\nACGT\n").length;
    byte[] whole = compressed(compression, ">a\nACGT\n", ">b\nACGT\n");

    for (int length = 1; length < whole.length; length += length + 1 == first ? 2 : 1) {
      byte[] cut = Arrays.copyOf(whole, length);
      assertThatThrownBy(() -> read(cut), "%d of %d bytes", length, whole.length)
          .isInstanceOf(InputException.class)
          .hasMessageStartingWith("in: line ");
    }
  }

  @ParameterizedTest
  @EnumSource
  void aBombIsRefusedLongBeforeItsEnd(Compression compression) throws IOException {
    byte[] member = compressed(compression, ";".repeat(1023).concat("\n").repeat(8 << 10));
    ByteArrayOutputStream bomb = new ByteArrayOutputStream();
    for (int i = 0; i < 1000; i++) {
      bomb.write(member);
    }
    ByteArrayInputStream in = new ByteArrayInputStream(bomb.toByteArray());

    assertThatThrownBy(() -> SequenceFiles.read(in, "in", warning -> {}))
        .hasMessageContaining(" MiB of text is past the limit");
    assertThat(in.available()).isPositive();
  }

  @Property(seed = "5", tries = 600)
  void damageGivesSequencesOrTheInputError(@ForAll Compression compression, @ForAll long seed)
      throws IOException {
    Random random = new Random(seed);
    byte[] bytes = compressed(compression, ">a\nMKVLAAGIVGMKVLAAGIVG\n>b\nMKVAAGLVGWWHHCC\n");
    bytes[random.nextInt(bytes.length)] ^= (byte) (1 + random.nextInt(255));

    try {
      assertThat(read(bytes)).isNotEmpty();
    } catch (InputException e) {
      assertThat(e.getMessage()).startsWith("in: line ").doesNotContain("\n");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"GZIP", "BGZF", "BZIP2", "XZ"})
  void nothingMayFollowTheLastMember(Compression compression) throws IOException {
    byte[] whole = compressed(compression, ">a\nACGT\n");
    byte[] padded = Arrays.copyOf(whole, whole.length + 512);

    padded[padded.length - 1] = 'x';
    assertThatThrownBy(() -> read(padded)).isInstanceOf(InputException.class);
  }

  @Test
  void bgzfIsBlocksThatGiveTheirSizesAndIsRefusedIfCutBetweenThem() throws IOException {
    String residues = "ACDEFGHIKL".repeat(9000);
    byte[] whole = compressed(Compression.BGZF, ">a\n" + residues + "\n");
    ByteBuffer blocks = ByteBuffer.wrap(whole).order(ByteOrder.LITTLE_ENDIAN);
    int second = blocks.getChar(16) + 1;
    int last = second + blocks.getChar(second + 16) + 1;

    assertThat(read(whole)).containsExactly(new Sequence("a", residues));
    assertThat(HexFormat.of().formatHex(whole, last, whole.length))
        .isEqualTo("1f8b08040000000000ff0600424302001b0003000000000000000000");
    for (int length : List.of(second, last)) {
      assertThatThrownBy(() -> read(Arrays.copyOf(whole, length)))
          .hasMessageContaining("truncated");
    }
  }

  @Test
  void zstdHasAChecksum() throws IOException {
    byte[] bytes = compressed(Compression.ZSTD, ">a\nACGT\n");
    bytes[new String(bytes, StandardCharsets.ISO_8859_1).indexOf("CGT")] = 'T';

    assertThatThrownBy(() -> read(bytes)).hasMessageContaining("checksum");
  }

  @ParameterizedTest
  @CsvSource({
    "a.fa.bgz,a.fa,BGZF",
    "a.sto.GZ,a.sto,GZIP",
    "a.bz2,a,BZIP2",
    "a.gz.xz,a.gz,XZ",
    "a.fa.zst,a.fa,ZSTD",
    "gz,gz,"
  })
  void aNameSaysHowToCompress(String name, String plain, Compression compression) {
    assertThat(Compression.ofName(name)).isEqualTo(Optional.ofNullable(compression));
    assertThat(Compression.plainName(name)).isEqualTo(plain);
  }

  private static List<Sequence> read(byte[] bytes) {
    return SequenceFiles.read(new ByteArrayInputStream(bytes), "in", warning -> {});
  }

  private static byte[] compressed(Compression compression, String... members) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (String member : members) {
      try (OutputStream out = compression.compress(bytes)) {
        out.write(member.getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }
}
