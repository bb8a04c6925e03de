package dev.tierstar.machine;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MountsTest {
  private static final Mounts MOUNTS =
      new Mounts(
          """
          22 21 0:5 / /proc rw - proc proc rw
          21 1 8:1 / / rw shared:1 - ext4 /dev/sda1 rw
          30 21 0:30 / /home rw shared:2 master:1 - autofs auto.home rw
          31 30 0:31 / /home rw - nfs4 server:/home rw
          40 21 0:40 / /data/fast rw - tmpfs none rw
          41 21 0:41 / /data rw - lustre server:/data rw
          50 21 0:50 / /my\\040disk rw - fuse.sshfs server: rw
          """);

  @ParameterizedTest
  @CsvSource({
    "/,ext4",
    "/proc/1,proc",
    "/home,nfs4",
    "/home/run,nfs4",
    "/homely,ext4",
    "/data/fast/run,lustre",
    "/my disk/run,fuse.sshfs"
  })
  void aPathIsOnTheMountThatNoOtherHides(String path, String type) {
    assertThat(MOUNTS.typeAt(path)).contains(type);
  }
}
