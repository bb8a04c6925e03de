package dev.tierstar.cluster;

import java.io.Serializable;
import java.util.List;

/**
 * What some layers' expansion left in files, and what it took. The component names are part of the
 * format.
 */
record Haul(List<Bale> finished, List<Bale> live, long expanded, long generated)
    implements Serializable {
  static Haul sum(List<Haul> hauls) {
    return new Haul(
        hauls.stream().flatMap(haul -> haul.finished.stream()).toList(),
        hauls.stream().flatMap(haul -> haul.live.stream()).toList(),
        hauls.stream().mapToLong(Haul::expanded).sum(),
        hauls.stream().mapToLong(Haul::generated).sum());
  }

  long liveRecords() {
    return live.stream().mapToLong(Bale::records).sum();
  }
}
