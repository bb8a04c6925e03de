package dev.tierstar.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.model.SequenceFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The settings of machines that users do not administer. Mounts are private to each command. */
class SharedMachineIT {
  private static final String SPILL =
      "align family.fasta --preset protein -q --heuristic pairs --memory 256m --spill-at 2 --lmdb-limit 1m --report r.json -o out.fasta";

  @TempDir Path folder;

  @BeforeEach
  void writeInput() throws IOException {
    Launch.family(folder, 4, 100);
  }

  static Stream<Path> javas() throws IOException {
    Path installed = Path.of("/usr/lib/jvm");
    Set<Path> homes = new TreeSet<>(List.of(Path.of(System.getProperty("java.home")).toRealPath()));
    for (String name : Objects.requireNonNullElse(installed.toFile().list(), new String[0])) {
      Path release = installed.resolve(name).resolve("release");
      if (Files.exists(release)
          && Pattern.compile("JAVA_VERSION=\"(1[7-9]|[2-9]\\d)")
              .matcher(Files.readString(release))
              .find()) {
        homes.add(release.getParent().toRealPath());
      }
    }
    return homes.stream();
  }

  @ParameterizedTest
  @MethodSource("javas")
  void everyInstalledJavaRunsQuietly(Path home) throws Exception {
    Launch run =
        Launch.shell(
            folder,
            "\"$0\" --version && export JAVA_HOME="
                + home
                + " && \"$0\" "
                + SPILL
                + " --store run && \"$0\" inspect verify run && \"$0\" align family.fasta --preset protein -q --algorithm pastar");

    assertThat(run.expect(0).err().replace("tierstar: building...\n", "")).isEmpty();
    assertSpilledThroughBothTiers();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "JAVA_TOOL_OPTIONS=-XX:+UseG1GC",
        "JDK_JAVA_OPTIONS='-Dsite=\"a b\" -XX:+UseParallelGC -Xmx40g'",
        "_JAVA_OPTIONS=-Xmx300m",
        "_JAVA_OPTIONS='-Xms8g -Xmx40g -XX:+UseG1GC'",
        "TIERSTAR_OPTS='-XX:+UseParallelGC -Xmx300m'",
        "ulimit -v 2000000;"
      })
  void aSitesJavaSettingsAndLimitsDoNotStopIt(String setting) throws Exception {
    Launch run =
        Launch.shell(folder, setting + " \"$0\" align family.fasta --preset protein --store run")
            .expect(0);

    assertThat(run.err()).contains("proved optimal").doesNotContainIgnoringCase("warning");
  }

  @Test
  void aSitesHeapLimitHoldsAndIsNamed() throws Exception {
    Launch run =
        Launch.shell(
                folder,
                "_JAVA_OPTIONS=-Xmx300m \"$0\" align family.fasta --preset protein --memory 2g")
            .expect(0);

    assertThat(run.err()).contains("--memory 2g is more than -Xmx300m in the environment allows");
    assertThat(
            Launch.shell(folder, "ulimit -v 500000; \"$0\" align family.fasta --preset protein")
                .expect(1)
                .err())
        .contains("ulimit -v 500000", "needs");
  }

  @Test
  void aStoreIsInspectedUnderALimitOnAddressSpace() throws Exception {
    Launch run =
        Launch.shell(
            folder,
            "ulimit -v 8000000; \"$0\" " + SPILL + " --store run && \"$0\" inspect verify run");

    assertThat(run.expect(0).out()).startsWith("intact");
  }

  @Test
  void aStoreOnAReadOnlyMountIsInspectedAndNotResumed() throws Exception {
    Release.named("f3c8307").unpack("stores/sweep-spilled.tar.gz", folder);
    Launch run =
        withMounts(
            "mount --bind -o ro run run",
            "\"$0\" inspect verify run && \"$0\" inspect frontier run --state best && ! \"$0\" resume run");

    assertThat(run.expect(0).out()).startsWith("intact");
    assertThat(run.err()).contains("Read-only file system", "copy").doesNotContain("make room");
  }

  @Test
  void anotherUsersRunningStoreIsInspected() throws Exception {
    Launch.want(folder, "setpriv --reuid 65534 true", "the right to act as another user");
    Launch.shell(
            folder, "tar -xzf " + System.getProperty("tierstar.archive") + " && chmod -R a+rX .")
        .expect(0);
    Launch search =
        Launch.launched(
            folder,
            "align --preset protein",
            Launch.family(folder, 6, 300),
            "--heuristic pairs --memory 256m --spill-at 5 --store run --checkpoint-every 2s");
    String inspect =
        "setpriv --reuid 65534 --regid 65534 --clear-groups tierstar-*/bin/tierstar inspect ";
    try {
      search.until(
          () -> Launch.shell(folder, inspect + "summary run | grep 'rocksdb  '").status() == 0);

      assertThat(Launch.shell(folder, inspect + "summary run").expect(0).out()).contains("running");
    } finally {
      search.process.destroyForcibly().waitFor();
    }
    assertThat(Launch.shell(folder, inspect + "verify run").expect(0).out()).startsWith("intact");
    assertThat(Launch.shell(folder, "chmod go-rx run; " + inspect + "summary run").expect(1).err())
        .contains("permission denied")
        .doesNotContain("make room");
  }

  @Test
  void aStoreIsInspectedFromAnotherContainerWithTheSearchsProcessId() throws Exception {
    String container = "unshare --pid --kill-child --mount-proc";
    Launch.want(
        folder, container + " \"$0\" --version", "the right to make a namespace of process ids");
    Launch search =
        Launch.start(
            folder,
            container,
            Launch.TIERSTAR,
            "align --preset protein",
            Launch.family(folder, 6, 300),
            "--heuristic pairs --store run --checkpoint-every 100ms");
    try {
      search.until(
          () -> Launch.shell(folder, "\"$0\" inspect summary run | grep gap").status() == 0);

      assertThat(
              Launch.start(folder, container, Launch.TIERSTAR, "inspect summary run")
                  .expect(0)
                  .out())
          .contains("running", "gap");
    } finally {
      search.process.descendants().forEach(ProcessHandle::destroyForcibly);
      search.process.waitFor();
    }
  }

  @Test
  void theLibrariesAreUnpackedWhereProgramsMayRun() throws Exception {
    withMounts(
            "mkdir tmp && mount --bind -o noexec tmp tmp",
            "TMPDIR=$PWD/tmp TIERSTAR_OPTS=-Djava.io.tmpdir=$PWD/tmp \"$0\" " + SPILL + ".zst")
        .expect(0);

    assertSpilledThroughBothTiers();
    assertThat(SequenceFiles.read(folder.resolve("out.fasta.zst"))).hasSize(4);
  }

  /**
   * The mount is local, but its type is that of a network file system. It hides another, as under
   * an automounter.
   */
  @Test
  void onANetworkFileSystemLmdbWorksOnALocalCopy() throws Exception {
    String mount =
        "mkdir -p server net && mount -t tmpfs none net && bindfs -o subtype=sshfs server net && trap 'umount net' EXIT";
    withMounts(
            mount,
            "\"$0\" "
                + SPILL
                + " --store net/run --checkpoint-every 100ms && \"$0\" inspect verify net/run")
        .expect(0);

    assertThat(written("lmdb")).isZero();
    assertThat(written("rocksdb")).isPositive();
    assertThat(folder.resolve("server/run/lmdb").toFile().list()).containsExactly("data.mdb");
    assertThat(Launch.launched(folder, "resume server/run").expect(0).out())
        .isEqualTo(Files.readString(folder.resolve("out.fasta")));

    Release.named("f3c8307").unpack("stores/pastar-spilled.tar.gz", folder.resolve("server"));
    assertThat(
            withMounts(mount, "\"$0\" resume net/run && \"$0\" inspect verify net/run")
                .expect(0)
                .err())
        .contains("cost 162, proved optimal");
  }

  @Test
  void aColdFolderNeedsNoHardLinks() throws Exception {
    Launch.require(
        Launch.shell(folder, "type mkfs.exfat mount.exfat-fuse").status() == 0, "exFAT's tools");
    Launch.want(folder, "losetup --find", "a loop device");
    String mount =
        """
        truncate -s 400m image && mkfs.exfat image >/dev/null && mkdir cold
        device=$(losetup --find --show image)
        trap 'umount cold; losetup --detach $device' EXIT
        mount.exfat-fuse $device cold""";

    withMounts(
            mount, "\"$0\" " + SPILL + " --store run --cold-dir cold && \"$0\" inspect verify run")
        .expect(0);

    assertSpilledThroughBothTiers();
  }

  private Launch withMounts(String mounts, String script) throws Exception {
    Launch.want(
        folder,
        "unshare --mount bash -c 'type bindfs && : </dev/fuse'",
        "bindfs, FUSE and the right to mount");
    Files.writeString(folder.resolve("script"), "set -e\n" + mounts + "\n" + script);
    return Launch.shell(folder, "unshare --mount bash -c \"$(<script)\" \"$0\"");
  }

  private void assertSpilledThroughBothTiers() throws IOException {
    assertThat(written("lmdb")).isPositive();
    assertThat(written("rocksdb")).isPositive();
  }

  private long written(String tier) throws IOException {
    return Launch.json(folder.resolve("r.json"))
        .getAsJsonObject("store")
        .getAsJsonObject(tier)
        .get("bytesWritten")
        .getAsLong();
  }
}
