package dev.tierstar.model;

/** Input that cannot be used. The message is one line, with the place and the cause. */
public final class InputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** Creates an exception whose message is fit to show to a user. */
  public InputException(String message) {
    super(message);
  }
}
