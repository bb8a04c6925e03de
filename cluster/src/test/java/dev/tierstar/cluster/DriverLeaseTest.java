package dev.tierstar.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tierstar.model.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DriverLeaseTest {
  @TempDir Path store;

  @Test
  void aLiveDriverKeepsASecondOutUntilItEnds() throws IOException {
    try (DriverLease first = lease(Duration.ofMillis(200))) {
      assertThatThrownBy(() -> lease(DriverLease.SILENCE))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("in use by another driver");
      first.renew();
      assertThat(store.toFile().list()).hasSize(1);
    }
    assertThat(store).isEmptyDirectory();
  }

  @Test
  void aSilentDriverIsReplacedAndCanCommitNoMore() throws IOException {
    try (DriverLease stalled = lease(Duration.ofDays(1));
        DriverLease next = lease(Duration.ofMillis(100))) {
      next.renew();
      assertThatThrownBy(stalled::renew).hasMessageContaining("taken over");
    }
  }

  private DriverLease lease(Duration silence) throws IOException {
    return new DriverLease(
        FileSystem.getLocal(new Configuration()),
        new org.apache.hadoop.fs.Path(store.toString()),
        silence);
  }
}
