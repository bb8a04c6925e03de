package dev.tierstar.machine;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Linux's table of mounts. Java's own lookup takes the first mount on a folder, which is the one
 * that later ones hide: under an automounter, that is autofs and not the network file system on
 * top.
 */
final class Mounts {
  static final Path TABLE = Path.of("/proc/self/mountinfo");

  private static final Pattern LINE =
      Pattern.compile("(\\d+) (\\d+) \\S+ \\S+ (\\S+) .*? - (\\S+) .*");
  private static final Pattern ESCAPE = Pattern.compile("\\\\([0-7]{3})");

  /** The folder ends with a slash. */
  private record Mount(String id, String parent, String folder, String type) {}

  private final List<Mount> mounts = new ArrayList<>();

  /** Takes the text of {@link #TABLE}. */
  Mounts(String table) {
    table
        .lines()
        .map(LINE::matcher)
        .filter(Matcher::matches)
        .forEach(
            line ->
                mounts.add(
                    new Mount(
                        line.group(1),
                        line.group(2),
                        slashed(unescaped(line.group(3))),
                        line.group(4))));
  }

  /**
   * Returns the type of the file system that a real path is on. It walks as the kernel does: from
   * each mount to the first one on it that the path meets.
   */
  Optional<String> typeAt(String path) {
    List<Mount> met =
        mounts.stream().filter(mount -> slashed(path).startsWith(mount.folder)).toList();
    Set<String> ids = mounts.stream().map(Mount::id).collect(Collectors.toSet());
    Optional<Mount> top = Optional.empty();
    for (Optional<Mount> next =
            first(met, mount -> !ids.contains(mount.parent) || mount.parent.equals(mount.id));
        next.isPresent(); ) {
      top = next;
      String id = next.get().id;
      next = first(met, mount -> mount.parent.equals(id) && !mount.id.equals(id));
    }
    return top.map(Mount::type);
  }

  private static Optional<Mount> first(List<Mount> met, Predicate<Mount> among) {
    return met.stream().filter(among).min(Comparator.comparingInt(mount -> mount.folder.length()));
  }

  private static String unescaped(String field) {
    return ESCAPE
        .matcher(field)
        .replaceAll(
            code ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 8))));
  }

  private static String slashed(String folder) {
    return folder.endsWith("/") ? folder : folder + "/";
  }
}
