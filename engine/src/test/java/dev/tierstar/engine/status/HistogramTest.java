package dev.tierstar.engine.status;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class HistogramTest {
  @Property(seed = "22", tries = 200)
  void partsAddUpToWhatFallsInEachBin(@ForAll List<Integer> some, @ForAll List<Short> others) {
    Histogram first = new Histogram(20);
    Histogram finer = new Histogram(100);
    some.forEach(first::add);
    others.forEach(finer::add);
    List<Long> values =
        Stream.concat(some.stream(), others.stream()).map(Number::longValue).toList();

    List<Histogram.Bin> bins = first.addAll(finer.bins()).bins();

    assertThat(bins)
        .hasSizeLessThanOrEqualTo(20)
        .allMatch(
            bin ->
                bin.states()
                    == values.stream().filter(v -> v >= bin.from() && v <= bin.to()).count());
    assertThat(bins.stream().mapToLong(Histogram.Bin::states).sum()).isEqualTo(values.size());
  }
}
