package dev.tierstar.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.tierstar.model.InputException;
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
import org.jspecify.annotations.Nullable;

/** Standard output, or a file that is checked before the work and replaced in one step after it. */
public final class Destination {
  /** The reader has gone, as {@code head} does once it has enough. That is no failure. */
  static final class ClosedPipe extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  /** Text that is produced as it is written. */
  public interface Content {
    void writeTo(Writer out) throws IOException;
  }

  private final @Nullable Path file;

  private Destination(@Nullable Path file) {
    this.file = file;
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

  /** Whether both name one ordinary file, so that writing one would lose the other. */
  public boolean collidesWith(@Nullable Path other) {
    try {
      return file != null
          && other != null
          && !isStream(file)
          && resolve(file).equals(resolve(other));
    } catch (IOException noSuchFolder) {
      return false;
    }
  }

  public void write(String text) {
    write(out -> out.write(text));
  }

  public void write(Content content) {
    try {
      if (file == null) {
        writeTo(new FileOutputStream(FileDescriptor.out), content);
      } else if (isStream(file)) {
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

  private static void replace(Path target, Content content) throws IOException {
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

  private static void writeTo(OutputStream stream, Content content) throws IOException {
    Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
    content.writeTo(out);
    out.flush();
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
    return target.resolveSibling(".tierstar-" + Long.toHexString(System.nanoTime()) + ".tmp");
  }

  private static String cause(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "its folder does not exist";
    } else if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    return String.valueOf(
        e instanceof FileSystemException named ? named.getReason() : e.getMessage());
  }
}
