package dev.tierstar.storage.directory;

import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A store cannot go on. The message is one line, and says what to do. */
public final class StoreException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** What went wrong. */
  public enum Reason {
    /** The directory is not one that this search may use. Nothing was changed. */
    REFUSED,
    /** Stored data fails its checks. */
    DAMAGED,
    /** The disk is full, or failed. The last checkpoint still stands. */
    IO,
    /** There is no RAM left, and no disk tier to use. */
    OUT_OF_ROOM,
    /** This JVM, machine or user lacks something that a tier needs. */
    UNAVAILABLE
  }

  private static final String DAMAGED = "the store is damaged: ";
  private static final String REMEDY =
      "; restore it from a copy, or start again in a new directory";

  /** How Java and the native libraries say that a file may not be used. */
  private static final Pattern FORBIDDEN =
      Pattern.compile("(?i)permission denied|read-only file system|EACCES|EROFS");

  private final Reason reason;

  public StoreException(Reason reason, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.reason = reason;
  }

  public static StoreException refused(String message) {
    return new StoreException(Reason.REFUSED, message, null);
  }

  public static StoreException damaged(String what) {
    return new StoreException(Reason.DAMAGED, DAMAGED + what + REMEDY, null);
  }

  public static StoreException unavailable(String message) {
    return new StoreException(Reason.UNAVAILABLE, message, null);
  }

  /** A reader that could not pin its checkpoint has lost it to the search. */
  public static StoreException overtaken() {
    return unavailable(
        "the search replaced its checkpoint while that was being read; try again, or stop the search first");
  }

  public static StoreException io(Path directory, Exception cause) {
    String detail =
        cause instanceof AccessDeniedException denied
            ? "permission denied on " + denied.getFile()
            : String.valueOf(cause.getMessage());
    String remedy =
        FORBIDDEN.matcher(detail).find()
            ? "get access to it, or use a copy of your own"
            : "make room there, or mend the fault";
    return new StoreException(
        Reason.IO, "cannot use the disk at " + directory + ": " + detail + "; " + remedy, cause);
  }

  /** Returns what is damaged, without the advice; rethrows a failure of any other kind. */
  public String damage() {
    if (reason != Reason.DAMAGED) {
      throw this;
    }
    String message = String.valueOf(getMessage());
    return message.substring(DAMAGED.length(), message.length() - REMEDY.length());
  }

  /** Returns this failure, naming the place as well if it is damage. */
  public StoreException within(String place) {
    return reason == Reason.DAMAGED ? damaged(place + ": " + damage()) : this;
  }

  public Reason reason() {
    return reason;
  }
}
