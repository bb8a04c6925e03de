package dev.tierstar.cluster;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.Dependency;
import org.apache.spark.NarrowDependency;
import org.apache.spark.Partition;
import org.apache.spark.TaskContext;
import org.apache.spark.rdd.RDD;
import scala.Tuple2;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;
import scala.reflect.ClassTag;

/**
 * One step for each key range, over what the shuffles of some earlier layers sent to that range.
 *
 * <p>A layer's shuffle has a partition for each range of each later layer. Each block therefore
 * crosses the network once, though it may wait there for several layers.
 */
final class Stage<T> extends RDD<T> {
  private static final long serialVersionUID = 1;

  /** What a task does. */
  interface Step<T> extends Serializable {
    List<T> run(int range, ShuffleReader received) throws IOException;
  }

  private final TreeMap<Integer, RDD<Tuple2<Integer, ShuffleBlock>>> shuffles;
  private final int ranges;
  private final Step<T> step;
  private boolean orphaned;

  /** Takes the shuffles by the layer that wrote them. */
  Stage(Map<Integer, RDD<Tuple2<Integer, ShuffleBlock>>> shuffles, int ranges, Step<T> step) {
    super(
        shuffles.values().iterator().next().context(),
        dependencies(shuffles, ranges),
        ClassTag.apply(Object.class));
    this.shuffles = new TreeMap<>(shuffles);
    this.ranges = ranges;
    this.step = step;
  }

  /** Returns the partition of a layer's shuffle that holds a range of the layer so many ahead. */
  static int partition(int ahead, int range, int ranges) {
    return ahead * ranges + range;
  }

  /** Cuts the lineage here. The stage cannot run again. */
  void forgetParents() {
    orphaned = true;
    clearDependencies();
  }

  @Override
  public Seq<Dependency<?>> getDependencies() {
    return orphaned ? dependencies(Map.of(), ranges) : super.getDependencies();
  }

  @Override
  public Partition[] getPartitions() {
    return Arrays.copyOf(shuffles.firstEntry().getValue().partitions(), ranges);
  }

  @Override
  public scala.collection.Iterator<T> compute(Partition split, TaskContext task) {
    try {
      return CollectionConverters.asScala(
          step.run(split.index(), new Shuffled(split.index(), task)).iterator());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Seq<Dependency<?>> dependencies(
      Map<Integer, RDD<Tuple2<Integer, ShuffleBlock>>> shuffles, int ranges) {
    List<Dependency<?>> all = new ArrayList<>();
    shuffles.values().forEach(shuffle -> all.add(new SameRange(shuffle, ranges)));
    return CollectionConverters.asScala(all).toSeq();
  }

  private final class Shuffled implements ShuffleReader {
    private final int range;
    private final TaskContext task;

    Shuffled(int range, TaskContext task) {
      this.range = range;
      this.task = task;
    }

    @Override
    public List<ShuffleBlock> live(int layer) {
      List<ShuffleBlock> blocks = new ArrayList<>();
      shuffles.headMap(layer).forEach((from, shuffle) -> read(shuffle, layer - from, blocks));
      return blocks;
    }

    @Override
    public List<ShuffleBlock> finished(int layer) {
      List<ShuffleBlock> blocks = new ArrayList<>();
      read(requireNonNull(shuffles.get(layer)), 0, blocks);
      return blocks;
    }

    private void read(
        RDD<Tuple2<Integer, ShuffleBlock>> shuffle, int ahead, List<ShuffleBlock> blocks) {
      Partition[] partitions = shuffle.partitions();
      int wanted = partition(ahead, range, ranges);
      if (wanted < partitions.length) {
        CollectionConverters.asJava(shuffle.iterator(partitions[wanted], task))
            .forEachRemaining(entry -> blocks.add(entry._2()));
      }
    }
  }

  private static final class SameRange extends NarrowDependency<Tuple2<Integer, ShuffleBlock>> {
    private static final long serialVersionUID = 1;

    private final int ranges;

    SameRange(RDD<Tuple2<Integer, ShuffleBlock>> shuffle, int ranges) {
      super(shuffle);
      this.ranges = ranges;
    }

    @Override
    public Seq<Object> getParents(int range) {
      List<Object> parents = new ArrayList<>();
      for (int partition = range; partition < rdd().getNumPartitions(); partition += ranges) {
        parents.add(partition);
      }
      return CollectionConverters.asScala(parents).toSeq();
    }
  }
}
