package dev.tierstar.engine;

import org.jspecify.annotations.Nullable;

/** A search could not go on: a full disk, a damaged store, too little memory. One line says why. */
public final class SearchException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Creates an exception whose message is fit to show to a user, and says what to do. */
  public SearchException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
