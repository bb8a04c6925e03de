package dev.tierstar.machine;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.regex.Pattern;

/** What a folder's file system keeps its files on. */
public enum Medium {
  LOCAL_DISK,
  RAM,
  NETWORK;

  private static final Set<String> IN_RAM = Set.of("tmpfs", "ramfs", "devtmpfs");

  /** The types in the table of mounts, less the prefix of those that go through FUSE. */
  private static final Pattern REMOTE =
      Pattern.compile(
          "(fuse\\.)?(nfs\\d?|cifs|smb\\w*|afs|afpfs|9p|lustre|gpfs|beegfs|panfs|wekafs|ceph|ceph-fuse|glusterfs|pvfs2|sshfs|s3fs|gcsfuse|rclone|juicefs)");

  public static Medium of(Path folder) {
    try {
      String type = Files.getFileStore(folder).type();
      return IN_RAM.contains(type) ? RAM : REMOTE.matcher(type).matches() ? NETWORK : LOCAL_DISK;
    } catch (IOException noTableOfMounts) {
      return LOCAL_DISK;
    }
  }
}
