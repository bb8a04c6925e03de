package dev.tierstar.tools.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.tierstar.model.InputException;
import dev.tierstar.model.text.Compression;
import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * Standard output, or a file that is checked before the work and replaced in one step after it. A
 * name that ends like {@code .gz} has it compressed.
 */
public final class Destination {
  /** The reader has gone, as {@code head} does once it has enough. That is no failure. */
  public static final class ClosedPipe extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  /** Text that is produced as it is written. */
  public interface Content {
    void writeTo(Writer out) throws IOException;
  }

  private static final String DRAFT_PREFIX = ".tierstar-";
  private static final String DRAFT_SUFFIX = ".tmp";

  /** It is not {@code System.out}, since that hides a full disk and a closed pipe. */
  private static volatile OutputStream standardOutput = new FileOutputStream(FileDescriptor.out);

  private final @Nullable Path file;

  private Destination(@Nullable Path file) {
    this.file = file;
  }

  /** Has what is meant for standard output written to another stream from now on. */
  public static void redirect(OutputStream out) {
    standardOutput = out;
  }

  /** Throws {@link InputException} now if the file could not be written later. */
  public static Destination of(@Nullable Path given) {
    if (given == null || given.toString().equals("-") || given.toString().equals("/dev/stdout")) {
      return new Destination(null);
    }
    try {
      if (Files.isDirectory(given)) {
        throw new InputException("cannot write " + given + ": it is a directory");
      } else if (Files.exists(given) && !Files.isWritable(given)) {
        throw new AccessDeniedException(given.toString());
      } else if (!isStream(given)) {
        Files.delete(Files.createFile(draftOf(resolve(given))));
      }
      return new Destination(given);
    } catch (IOException e) {
      throw new InputException("cannot write " + given + ": " + cause(e));
    }
  }

  /**
   * Throws {@link InputException} if writing this, which an option names, would lose one of some
   * files.
   */
  public Destination sparing(String option, List<Path> others) {
    if (file != null && !isStream(file)) {
      Path target = identity(file);
      others.stream()
          .filter(other -> identity(other).equals(target))
          .findAny()
          .ifPresent(
              other -> {
                throw new InputException(option + " would overwrite " + other);
              });
    }
    return this;
  }

  /** Returns one path for all the ways to name a file, whether or not it exists. */
  public static Path identity(Path path) {
    try {
      return resolve(path);
    } catch (IOException noSuchFolder) {
      return path.toAbsolutePath().normalize();
    }
  }

  /** Whether a file is one that a killed process did not get to put in its place. */
  public static boolean isDraft(Path path) {
    String name = String.valueOf(path.getFileName());
    return name.startsWith(DRAFT_PREFIX) && name.endsWith(DRAFT_SUFFIX);
  }

  public void write(String text) {
    write(out -> out.write(text));
  }

  public void write(Content content) {
    write(content, false);
  }

  /** Adds to the end of the file. If that is compressed, the text is a member of its own. */
  public void append(String text) {
    write(out -> out.write(text), true);
  }

  private void write(Content content, boolean appending) {
    try {
      if (file == null) {
        writeTo(standardOutput, content);
      } else if (appending || isStream(file)) {
        try (OutputStream out = new FileOutputStream(file.toFile(), true)) {
          writeTo(out, content);
        }
      } else {
        replace(resolve(file), content);
      }
    } catch (IOException e) {
      if (String.valueOf(e.getMessage()).contains("Broken pipe")) {
        throw new ClosedPipe();
      }
      throw new UncheckedIOException(
          "cannot write " + (file == null ? "the output" : file) + ": " + cause(e), e);
    }
  }

  private void replace(Path target, Content content) throws IOException {
    Path draft = draftOf(target);
    try {
      try (FileOutputStream out = new FileOutputStream(Files.createFile(draft).toFile())) {
        if (Files.exists(target)) {
          Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
        }
        writeTo(out, content);
        out.getFD().sync();
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private void writeTo(OutputStream stream, Content content) throws IOException {
    Optional<Compression> compression = Compression.ofName(String.valueOf(file));
    OutputStream keptOpen =
        new BufferedOutputStream(stream) {
          @Override
          public void close() throws IOException {
            flush();
          }
        };
    try (Writer out =
        new BufferedWriter(
            new OutputStreamWriter(
                compression.isPresent() ? compression.get().compress(keptOpen) : keptOpen,
                UTF_8))) {
      content.writeTo(out);
    }
  }

  /** A device, a pipe or an open descriptor is written to, never replaced. */
  private static boolean isStream(Path path) {
    return Files.exists(path)
        && (!Files.isRegularFile(path)
            || path.startsWith("/dev/fd")
            || path.toString().equals("/dev/stderr"));
  }

  /** Follows links, so that the file is replaced and the link to it stays. */
  private static Path resolve(Path path) throws IOException {
    if (Files.exists(path)) {
      return path.toRealPath();
    }
    return requireNonNull(path.toAbsolutePath().getParent())
        .toRealPath()
        .resolve(requireNonNull(path.getFileName()));
  }

  private static Path draftOf(Path target) {
    return target.resolveSibling(
        DRAFT_PREFIX + Long.toHexString(ThreadLocalRandom.current().nextLong()) + DRAFT_SUFFIX);
  }

  /** Returns why a file could not be used, without its name. */
  public static String cause(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "its folder does not exist";
    } else if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    return String.valueOf(
        e instanceof FileSystemException named ? named.getReason() : e.getMessage());
  }
}
