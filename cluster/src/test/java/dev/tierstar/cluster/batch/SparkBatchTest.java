package dev.tierstar.cluster.batch;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.spark.SparkConf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SparkBatchTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "yarn||1",
        "yarn|4|4",
        "k8s://host||1",
        "spark://host||64",
        "local||1",
        "local[3,2]|8|3",
        "local[*]||64",
        "local-cluster[2,1,1024]|1|1"
      })
  void anExecutorHasTheCoresThatItsManagerGivesIt(String master, String set, int cores) {
    SparkConf settings = new SparkConf(false).setMaster(master);
    if (set != null) {
      settings.set("spark.executor.cores", set);
    }

    assertThat(SparkBatch.coresOfExecutor(settings, 64)).isEqualTo(cores);
  }
}
