package dev.tierstar.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.gson.Gson;
import dev.tierstar.engine.checkpoint.Descriptor;
import dev.tierstar.model.InputException;
import dev.tierstar.model.library.LibraryCosts;
import dev.tierstar.storage.directory.StoreException;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumException;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * The directory, on any Hadoop file system, that holds a search's epochs. Only the driver has one.
 *
 * <p>An epoch counts once its checkpoint has been renamed into place, which is after all its layer
 * files are synced. The live layer files of the epoch before are deleted only then.
 */
final class CheckpointDirectory implements Closeable {
  private static final int FORMAT = 2;
  private static final String HEADING = "tierstar cluster store, format ";
  private static final String SEARCH = "SEARCH";
  private static final String CHECKPOINT = "checkpoint";
  private static final String DRAFT = ".draft";
  private static final Pattern EPOCH = Pattern.compile("lap-(\\d{8})");
  private static final Pattern TEXT =
      Pattern.compile(HEADING + "(\\d{1,9})\n(?:crc32c (\\p{XDigit}+)\n)?(.*)", Pattern.DOTALL);

  private final Gson gson = new Gson();
  private final FileSystem files;
  private final Path root;

  private final DriverLease lease;
  private final NavigableSet<Integer> epochs = new TreeSet<>();

  /**
   * Opens a checkpoint directory or makes one. Anything else in its place is refused, and left as
   * it is.
   */
  CheckpointDirectory(
      String location, Configuration hadoop, Descriptor descriptor, Duration silence)
      throws IOException {
    this.files = new Path(location).getFileSystem(hadoop);

    this.root = files.makeQualified(new Path(location));
    if (!files.exists(root)) {
      files.mkdirs(root);
    }
    requireFit(descriptor, location);
    this.lease = new DriverLease(files, root, silence);
    try {
      // Another driver may have been at work until just now.
      recover(requireFit(descriptor, location), descriptor);
    } catch (IOException | RuntimeException e) {
      lease.close();
      throw e;
    }
  }

  /**
   * Returns the descriptor that a search goes on under: the stored one if there is one, since that
   * has the weights that the search began with.
   */
  static Descriptor descriptor(String location, Configuration hadoop, Descriptor wanted)
      throws IOException {
    Path file = new Path(location, SEARCH);
    FileSystem files = file.getFileSystem(hadoop);
    if (!wanted.awaitsWeights() || !files.exists(file)) {
      return wanted;
    }
    Descriptor stored = Descriptor.parse(readText(files, file));
    stored.requireSameProblem(wanted, location);
    return wanted.under(
        stored.problem().costs(), LibraryCosts.libraryOf(stored.problem()).orElseThrow());
  }

  /** Returns the name of the folder of the epoch that starts at a layer. */
  static String folder(int firstLayer) {
    return String.format(Locale.ROOT, "lap-%08d", firstLayer - Epoch.OPENING);
  }

  /** Returns the location in a form that means the same on every machine. */
  String location() {
    return root.toString();
  }

  Optional<Epoch> lastEpoch() throws IOException {
    return epochs.isEmpty() ? Optional.empty() : Optional.of(epochOf(epochs.last()));
  }

  /** Returns the epoch that expanded a layer. */
  Epoch epochOf(int layer) throws IOException {
    Integer first = epochs.floor(layer);
    if (first == null || !files.exists(checkpointOf(first))) {
      throw StoreException.damaged(root + " has no checkpoint for layer " + layer);
    }
    return gson.fromJson(readText(files, checkpointOf(first)), Epoch.class);
  }

  void commit(Epoch epoch) throws IOException {
    lease.renew();
    writeText(checkpointOf(epoch.first()), gson.toJson(epoch));
    if (!epochs.isEmpty()) {
      files.delete(new Path(root, folder(epochs.last()) + "/" + LayerFiles.LIVE), true);
    }
    epochs.add(epoch.first());
  }

  /**
   * Forgets every epoch. The oldest goes first, so that a stop halfway leaves a last epoch that is
   * whole.
   */
  void clear() throws IOException {
    while (!epochs.isEmpty()) {
      lease.renew();
      files.delete(new Path(root, folder(requireNonNull(epochs.pollFirst()))), true);
    }
  }

  @Override
  public void close() {
    lease.close();
  }

  /** Returns the names in the directory, if it is empty or holds this search. */
  private List<String> requireFit(Descriptor descriptor, String location) throws IOException {
    List<String> names =
        Arrays.stream(files.listStatus(root)).map(FileStatus::getPath).map(Path::getName).toList();
    if (names.contains(SEARCH)) {
      Descriptor.parse(readText(files, new Path(root, SEARCH)))
          .requireSameProblem(descriptor, location);
    } else if (!names.stream()
        .allMatch(name -> name.equals(SEARCH + DRAFT) || DriverLease.isLease(name))) {
      throw new InputException(
          location + " is not empty, and is not a cluster store; use a new directory");
    }
    return names;
  }

  private void recover(List<String> names, Descriptor descriptor) throws IOException {
    if (!names.contains(SEARCH)) {
      writeText(new Path(root, SEARCH), descriptor.toJson());
    }
    for (String name : names) {
      Matcher epoch = EPOCH.matcher(name);
      if (epoch.matches()) {
        epochs.add(Integer.parseInt(epoch.group(1)) + Epoch.OPENING);
      }
    }
    if (!epochs.isEmpty() && !files.exists(checkpointOf(epochs.last()))) {
      dropLast();
    }
  }

  private void dropLast() throws IOException {
    files.delete(new Path(root, folder(requireNonNull(epochs.pollLast()))), true);
  }

  private Path checkpointOf(int firstLayer) {
    return new Path(root, folder(firstLayer) + "/" + CHECKPOINT);
  }

  private void writeText(Path file, String json) throws IOException {
    Path draft = file.suffix(DRAFT);
    try (FSDataOutputStream out = files.create(draft, true)) {
      out.write((HEADING + FORMAT + "\ncrc32c " + checksum(json) + "\n" + json).getBytes(UTF_8));
      Durability.close(out, files, draft, root);
    }
    Durability.rename(files, draft, file);
  }

  private static String readText(FileSystem files, Path file) throws IOException {
    Matcher text;
    try (FSDataInputStream in = files.open(file)) {
      text = TEXT.matcher(new String(in.readAllBytes(), UTF_8));
    } catch (ChecksumException e) {
      throw StoreException.damaged(file + " fails its checksum");
    }
    boolean wellFormed = text.matches();
    if (wellFormed && Integer.parseInt(text.group(1)) > FORMAT) {
      throw new InputException(
          file.getParent()
              + " has cluster store format "
              + text.group(1)
              + ", and this version reads up to "
              + FORMAT
              + "; use a newer Tierstar");
    }
    if (!wellFormed || !checksum(text.group(3)).equals(text.group(2))) {
      throw StoreException.damaged(file + " fails its checksum");
    }
    return text.group(3);
  }

  private static String checksum(String json) {
    return Long.toHexString(LayerFiles.checksum(List.of(json.getBytes(UTF_8))));
  }
}
