package dev.tierstar.cluster;

import dev.tierstar.engine.search.Stopped;
import dev.tierstar.storage.Packer;
import dev.tierstar.storage.StoreException;
import dev.tierstar.storage.View;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.spark.HashPartitioner;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.rdd.RDD;
import org.apache.spark.rdd.ShuffledRDD;
import org.apache.spark.util.SerializableConfiguration;
import scala.Tuple2;
import scala.reflect.ClassTag;

/**
 * A lap as one Spark job: a stage that reads the last checkpoint, one for each layer, and one that
 * writes the next. So no lineage is longer than a lap, and a lost executor costs a lap at the most.
 */
final class SparkLap {
  private static final long POLL_MILLIS = 50;

  private final JavaSparkContext spark;
  private final Kit kit;
  private final TreeMap<Integer, RDD<Tuple2<Integer, Parcel>>> shuffles = new TreeMap<>();

  private final List<Stage<?>> stages = new ArrayList<>();
  private final Ranges ranges;
  private final int sequences;

  /** What every task is given. */
  record Kit(
      Broadcast<Shipment> shipment, Broadcast<SerializableConfiguration> hadoop, String depot)
      implements Serializable {
    Bales bales() throws IOException {
      return new Bales(depot, hadoop.value().value(), shipment.value().layers());
    }

    Courier courier(Ranges ranges) {
      TaskContext task = TaskContext.get();
      return new Courier(
          shipment.value(),
          ranges,
          () -> {
            if (task.isInterrupted()) {
              throw new Stopped();
            }
          });
    }
  }

  SparkLap(JavaSparkContext spark, Kit kit, Ranges ranges, int sequences) {
    this.spark = spark;
    this.kit = kit;
    this.ranges = ranges;
    this.sequences = sequences;
  }

  /**
   * Expands the layers from the end of one lap up to {@code end}. {@code poll} throws to cancel.
   */
  Lap run(Lap before, int end, long limit, Runnable poll) throws IOException {
    int first = before.end();
    try {
      shuffle(first - 1, recut(spark, kit, ranges, before));
      for (int layer = first; layer < end; layer++) {
        Stage<Tuple2<Integer, Parcel>> stage =
            new Stage<>(
                shuffles.tailMap(layer - sequences),
                ranges.count(),
                expand(kit, ranges, layer, limit));
        stages.add(stage);
        shuffle(layer, stage);
      }
      Stage<Haul> last = new Stage<>(shuffles, ranges.count(), store(kit, first, end));
      return before.then(end, limit, Haul.sum(await(last.toJavaRDD().collectAsync(), poll)));
    } finally {
      deleteShuffles();
    }
  }

  private static RDD<Tuple2<Integer, Parcel>> recut(
      JavaSparkContext spark, Kit kit, Ranges ranges, Lap before) {
    int layer = before.end() - 1;
    return spark
        .parallelize(before.haul().live(), ranges.count())
        .flatMap(
            bale -> {
              View states = kit.bales().view(kit.shipment.value().layers().live, List.of(bale));
              return address(
                      kit.courier(ranges).recut(layer, bale.layer(), states.cursor()), ranges)
                  .iterator();
            })
        .rdd();
  }

  private static Stage.Step<Tuple2<Integer, Parcel>> expand(
      Kit kit, Ranges ranges, int layer, long limit) {
    return (range, inbox) -> {
      View states =
          Packer.view(kit.shipment.value().layers().live, Parcel.packs(inbox.live(layer)));
      return address(kit.courier(ranges).expand(layer, limit, range, states.cursor()), ranges);
    };
  }

  private static Stage.Step<Haul> store(Kit kit, int first, int end) {
    return (range, inbox) ->
        List.of(kit.bales().write(first, end, kit.shipment.value().problem().size(), inbox));
  }

  private static List<Tuple2<Integer, Parcel>> address(List<Parcel> parcels, Ranges ranges) {
    return parcels.stream()
        .map(
            parcel ->
                new Tuple2<>(
                    Stage.partition(parcel.ahead(), parcel.range(), ranges.count()), parcel))
        .toList();
  }

  /** A small whole number is its own hash, so each key is its partition. */
  private void shuffle(int layer, RDD<Tuple2<Integer, Parcel>> parcels) {

    ClassTag<Parcel> values = ClassTag.apply(Parcel.class);
    shuffles.put(
        layer,
        new ShuffledRDD<Integer, Parcel, Parcel>(
            parcels,
            new HashPartitioner((sequences + 1) * ranges.count()),
            ClassTag.apply(Integer.class),
            values,
            values));
  }

  /**
   * Left alone, shuffle files stay until the driver happens to collect garbage. Spark's clean-up
   * follows every path through a lineage, and here their number is exponential, so that is cut
   * first.
   */
  private void deleteShuffles() {
    if (!spark.sc().isStopped()) {
      stages.forEach(Stage::forgetParents);
      shuffles.values().forEach(shuffle -> shuffle.cleanShuffleDependencies(false));
    }
  }

  private static List<Haul> await(JavaFutureAction<List<Haul>> job, Runnable poll)
      throws IOException {
    try {
      while (true) {
        try {
          return job.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException notYet) {
          poll.run();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Stopped();
    } catch (ExecutionException e) {
      // A signal stops Spark too, and that is no failure.
      poll.run();
      throw failure(e);
    } finally {
      job.cancel(false);
    }
  }

  /** Spark's own message is a stack trace; the root cause is the line that a user needs. */
  private static IOException failure(ExecutionException e) {
    Throwable cause = e;
    while (cause.getCause() != null && !(cause instanceof StoreException)) {
      cause = cause.getCause();
    }
    if (cause instanceof StoreException damage) {
      throw damage;
    }
    return new IOException(cause.toString().lines().findFirst().orElse(""), e);
  }
}
