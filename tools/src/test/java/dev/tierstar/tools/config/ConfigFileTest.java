package dev.tierstar.tools.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tierstar.model.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigFileTest {
  @TempDir Path folder;

  @Test
  void whatIsWrittenIsRead() throws IOException {
    Map<String, String> options =
        Map.of("memory", "1g", "tiers", "ram,lmdb", "matrix", "my scores.txt");

    assertThat(
            read("\uFEFF" + ConfigFile.text("two\nlines", options).replace("\n", "  # note\r\n")))
        .isEqualTo(options);
  }

  @Test
  void aValueThatWouldBeCutAtACommentIsNotWritten() {
    assertThatThrownBy(() -> ConfigFile.text("", Map.of("library", "run#2.lib")))
        .hasMessageContaining("run#2.lib");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "regoins = 4|line 2: unknown key 'regoins'",
        "regions|line 2: expected 'name = value'",
        "preset = best|line 2: unknown preset 'best'",
        "gap-open = 1.5|line 2: gap-open '1.5' is not a cost",
        "spill-at = lots|line 2: spill-at is a whole number",
        "threads=2|line 2: 'threads' is set twice",
        "memory = 1m|line 2: memory must be at least 256m"
      })
  void aBadLineIsNamed(String line, String message) {
    assertThatThrownBy(() -> read("threads = 1\n" + line))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  private Map<String, String> read(String text) throws IOException {
    return ConfigFile.read(Files.writeString(folder.resolve("conf"), text)).texts();
  }
}
