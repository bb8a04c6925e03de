package dev.tierstar.cluster;

import java.io.Serializable;
import java.util.List;

/**
 * What some layers' expansion left in files, and what it took. The component names are part of the
 * format.
 */
record ExpansionOutput(
    List<LayerFile> finished, List<LayerFile> live, long expanded, long generated)
    implements Serializable {
  static ExpansionOutput sum(List<ExpansionOutput> outputs) {
    return new ExpansionOutput(
        outputs.stream().flatMap(output -> output.finished.stream()).toList(),
        outputs.stream().flatMap(output -> output.live.stream()).toList(),
        outputs.stream().mapToLong(ExpansionOutput::expanded).sum(),
        outputs.stream().mapToLong(ExpansionOutput::generated).sum());
  }

  long liveRecords() {
    return live.stream().mapToLong(LayerFile::records).sum();
  }
}
