package dev.tierstar.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the commands that were recorded of each release: no flag, choice or field may be gone. */
class ReleasedSurfaceIT {
  /** An option's short name, long name, label, and description with its continuation lines. */
  private static final Pattern OPTION =
      Pattern.compile("(?m)^ {2}(?:(-\\w), | {4})(--[\\w-]+)(?:=(\\S+))?(.*(?:\\n {8,}.*)*)");

  private static final Pattern SUBCOMMAND = Pattern.compile("(?m)^ {2}([a-z]+) {2,}[A-Z]");

  /** A first sentence that is a list of single words. */
  private static final Pattern CHOICES =
      Pattern.compile("^(?:Some of )?([\\w-]+((, ?| or )[\\w-]+)+)\\.");

  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource("dev.tierstar.it.Release#all")
  void everyFlagAndFieldIsStillThere(Release release) throws Exception {
    Files.copy(Release.FAMILY, folder.resolve("family.fasta"));
    for (String line : Files.readAllLines(release.folder().resolve("commands.tsv"))) {
      String[] words = line.split("[\t ]", 3);
      release.unpack("stores/rocksdb.tar.gz", folder);
      Launch run =
          words[1].equals("cluster")
              ? Launch.cluster(folder, "--master local[2]", words[2])
              : Launch.tierstar(folder, words[2]);

      Set<String> promised =
          surface(Files.readString(release.folder().resolve("outputs/" + words[0])));
      assertThat(promised).as(line).isNotEmpty();
      assertThat(surface(run.expect(0).out())).as(line).containsAll(promised);
    }
  }

  @Test
  void theSurfaceHasFlagsChoicesCommandsAndTypedFields() throws IOException {
    Path outputs = Release.named("f3c8307").folder().resolve("outputs");

    assertThat(surface(Files.readString(outputs.resolve("align.help"))))
        .contains(
            "-o=", "--quiet", "--store=", "--algorithm=pe2a", "--preset=pastar-dna", "--hash=sum")
        .contains("--tiers=ram")
        .noneMatch(name -> name.matches("--lmdb-limit=.+"));
    assertThat(surface(Files.readString(outputs.resolve("inspect.help")))).contains("frontier");
    assertThat(surface(Files.readString(outputs.resolve("align.json"))))
        .contains(".optimal: boolean", ".algorithm: string", ".store.lmdb.bytesRead: number");
  }

  private static Set<String> surface(String output) {
    Set<String> names = new TreeSet<>();
    if (output.startsWith("{")) {
      addFields("", JsonParser.parseString(output), names);
    } else {
      SUBCOMMAND.matcher(output).results().forEach(command -> names.add(command.group(1)));
      OPTION.matcher(output).results().forEach(option -> addOption(option, names));
    }
    return names;
  }

  private static void addOption(MatchResult option, Set<String> names) {
    String label = Objects.requireNonNullElse(option.group(3), "");
    Stream.of(option.group(1), option.group(2))
        .filter(Objects::nonNull)
        .forEach(name -> names.add(label.isEmpty() ? name : name + "="));
    Matcher listed = CHOICES.matcher(option.group(4).replaceAll("\\n +", "").strip());
    Stream.of((listed.find() ? listed.group(1) : label).split(", ?| or |\\|", -1))
        .filter(choice -> choice.matches("[a-z].*"))
        .forEach(choice -> names.add(option.group(2) + "=" + choice));
  }

  private static void addFields(String path, JsonElement json, Set<String> names) {
    if (json instanceof JsonObject object) {
      object.asMap().forEach((name, value) -> addFields(path + "." + name, value, names));
    } else if (json instanceof JsonArray array) {
      array.forEach(element -> addFields(path + "[]", element, names));
    } else if (json instanceof JsonPrimitive value) {
      names.add(
          path + ": " + (value.isBoolean() ? "boolean" : value.isNumber() ? "number" : "string"));
    }
  }
}
