package dev.tierstar.machine;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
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
      String type = typeOf(folder);
      return IN_RAM.contains(type) ? RAM : REMOTE.matcher(type).matches() ? NETWORK : LOCAL_DISK;
    } catch (IOException noTableOfMounts) {
      return LOCAL_DISK;
    }
  }

  private static String typeOf(Path folder) throws IOException {
    // Looking inside a folder makes an automounter mount it.
    Path real =
        (Files.isDirectory(folder.resolve(".")) ? folder.resolve(".") : folder).toRealPath();
    Optional<String> listed =
        Files.isReadable(Mounts.TABLE)
            ? new Mounts(new String(Files.readAllBytes(Mounts.TABLE), UTF_8))
                .typeAt(real.toString())
            : Optional.empty();
    return listed.isPresent() ? listed.get() : Files.getFileStore(real).type();
  }
}
