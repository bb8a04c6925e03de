package dev.tierstar.engine.search;

import org.jspecify.annotations.Nullable;

/** An algorithm's view of checkpointing. It calls these only when no other thread is at work. */
public interface Checkpoints {
  /** For a search that has no store, and for one whose work is not worth keeping. */
  Checkpoints NONE =
      new Checkpoints() {
        @Override
        public boolean areKept() {
          return false;
        }

        @Override
        public boolean isDue() {
          return false;
        }

        @Override
        public void save(@Nullable ResumePoint position) {}
      };

  /** Whether {@link #save} does anything, so that it is worth preparing for. */
  boolean areKept();

  /** Whether the interval has passed. Any thread may ask. */
  boolean isDue();

  /** Commits the store, the status and a position; null when no algorithm is under way. */
  void save(@Nullable ResumePoint position);
}
