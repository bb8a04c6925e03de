package dev.tierstar.engine.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.tierstar.engine.options.Options;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.lattice.Problem;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DescriptorTest {
  @Test
  void keptRowsWithoutHeadersOfTheirOwnHaveThoseOfTheFirstSequences() {
    Alignment kept = new Alignment(List.of("a one", "b"), List.of("MK-W", "MKVW"));
    List<Sequence> rows =
        Stream.concat(kept.sequences().stream(), Stream.of(new Sequence("c", "MW"))).toList();
    Descriptor descriptor =
        new Descriptor(
            new Problem(rows, CostModel.protein()),
            Options.NONE,
            1,
            List.of(),
            List.of(kept),
            null);
    JsonObject json = JsonParser.parseString(descriptor.toJson()).getAsJsonObject();
    json.remove("keptHeaders");
    json.remove("keptAnnotations");

    assertThat(Descriptor.parse(json.toString()).kept()).containsExactly(kept);
  }
}
