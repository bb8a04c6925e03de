package dev.tierstar.cluster;

import com.esotericsoftware.kryo.Kryo;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.serializer.KryoRegistrator;
import org.apache.spark.util.SerializableConfiguration;

/**
 * Teaches Kryo what the sweep sends, for sites that choose that serializer. Kryo cannot set a
 * record's fields, so it hands these types to Java's serialization; they are mostly large arrays.
 */
public final class KryoTypes implements KryoRegistrator {
  private static final String SETTING = "spark.kryo.registrator";

  /** Adds this registrator to any that the site has. */
  static SparkConf addTo(SparkConf settings) {
    String others = settings.get(SETTING, "");
    return settings.set(
        SETTING, (others.isBlank() ? "" : others + ",") + KryoTypes.class.getName());
  }

  @Override
  public void registerClasses(Kryo kryo) {
    for (Class<?> type :
        List.of(
            TaskInputs.class,
            ShuffleBlock.class,
            LayerFile.class,
            ExpansionOutput.class,
            SerializableConfiguration.class)) {
      kryo.register(type, new com.esotericsoftware.kryo.serializers.JavaSerializer());
    }
    kryo.register(Object[].class);
  }
}
