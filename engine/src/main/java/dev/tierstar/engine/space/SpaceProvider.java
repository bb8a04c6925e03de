package dev.tierstar.engine.space;

import java.util.Optional;

/**
 * Makes a space again from its name, so that {@code tierstar resume} can carry on its store, and
 * {@code tierstar inspect} can print its states. It is found by {@link java.util.ServiceLoader}.
 */
public interface SpaceProvider {

  /**
   * Returns the space that has this {@linkplain StateSpace#name name}, if it is one of this
   * provider's.
   */
  Optional<StateSpace> named(String name);
}
