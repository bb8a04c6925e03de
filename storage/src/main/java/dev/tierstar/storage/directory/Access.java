package dev.tierstar.storage.directory;

/** How a store's directory is used. */
public enum Access {
  /** Written and synced, to be resumed later. */
  DURABLE,
  /** Written without syncing, and deleted at the end. */
  SCRATCH,
  /** Only read, perhaps while a search writes. */
  READ
}
