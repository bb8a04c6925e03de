package dev.tierstar.tools.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import dev.tierstar.model.InputException;
import dev.tierstar.tools.output.Destination;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The outputs that batches have written to a folder, as a line of JSON each. A line counts only
 * while its file has the digest that it gives. So it can be written before the file, and a kill
 * between the two, or a line cut short, costs only that family's work. An open journal locks its
 * folder. Thread safe.
 */
final class Journal implements AutoCloseable {
  static final String NAME = ".tierstar-batch";

  private static final Gson GSON = new Gson();

  private final Path folder;
  private final FileChannel file;

  /** Makes the folder if need be, and clears away what a killed batch left half written. */
  Journal(Path folder) throws IOException {
    this.folder = Files.createDirectories(folder);
    this.file =
        FileChannel.open(
            folder.resolve(NAME), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    try {
      if (file.tryLock() == null) {
        throw new InputException(folder + " is in use by another batch");
      }
      try (DirectoryStream<Path> drafts = Files.newDirectoryStream(folder, Destination::isDraft)) {
        for (Path draft : drafts) {
          Files.delete(draft);
        }
      }
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }

  /** Returns the outcomes whose files are still as they were written, by output. */
  static Map<String, Outcome> read(Path folder) throws IOException {
    Map<String, Outcome> outcomes = new HashMap<>();
    if (Files.exists(folder.resolve(NAME))) {
      try (BufferedReader lines =
          new BufferedReader(
              new InputStreamReader(Files.newInputStream(folder.resolve(NAME)), UTF_8))) {
        lines
            .lines()
            .flatMap(line -> parse(line).stream())
            .filter(
                outcome ->
                    digestOf(folder.resolve(outcome.output()), "")
                        .filter(outcome.digest()::equals)
                        .isPresent())
            .forEach(outcome -> outcomes.put(outcome.output(), outcome));
      }
    }
    return outcomes;
  }

  /** Returns a digest of some text and then an ordinary file, if that can be read. */
  static Optional<String> digestOf(Path file, String before) {
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    MessageDigest digest = newDigest(before);
    try (InputStream in = new DigestInputStream(Files.newInputStream(file), digest)) {
      in.transferTo(OutputStream.nullOutputStream());
      return Optional.of(HexFormat.of().formatHex(digest.digest()));
    } catch (IOException unreadable) {
      return Optional.empty();
    }
  }

  static String digestOf(String text) {
    return HexFormat.of().formatHex(newDigest(text).digest());
  }

  /** Each line begins with a line end, so that one cut short does not spoil the next. */
  synchronized void add(Outcome outcome) {
    try {
      ByteBuffer line = UTF_8.encode("\n" + GSON.toJson(outcome));
      while (line.hasRemaining()) {
        file.write(line);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write to " + folder + ": " + Destination.cause(e), e);
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private static Optional<Outcome> parse(String line) {
    try {
      return Optional.ofNullable(GSON.fromJson(line, Outcome.class))
          .filter(
              outcome ->
                  Stream.of(
                          outcome.output(), outcome.source(), outcome.digest(), outcome.warnings())
                      .allMatch(Objects::nonNull));
    } catch (JsonParseException cutShort) {
      return Optional.empty();
    }
  }

  private static MessageDigest newDigest(String start) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      digest.update(start.getBytes(UTF_8));
      return digest;
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every Java has SHA-256", e);
    }
  }
}
