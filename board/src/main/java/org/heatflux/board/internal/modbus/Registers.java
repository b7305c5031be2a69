package org.heatflux.board.internal.modbus;

import java.util.List;
import org.heatflux.board.internal.live.LiveProbe;

/** The register map: a hundred words for each probe. Controllers rely on it. */
final class Registers {
  private static final int WORDS_FOR_A_PROBE = 100;

  /** The floats from register 0 on. */
  private static final List<String> FIELDS =
      List.of(
          "q_front_w_m2",
          "q_back_w_m2",
          "t_front_c",
          "t_back_c",
          "u_front_w_m2",
          "q_incident_w_m2",
          "h_front_w_m2k",
          "energy_front_j_m2");

  private static final int ENERGY = 14;
  private static final int TEST_WORD = 16;
  private static final int STATUS = 20;
  private static final int STATE = 21;
  private static final int COUNTER = 22;
  private static final int ALARMS = 23;

  /** With its words swapped it reads 1.8e-19. */
  private static final float TEST_VALUE = 123_456.7f;

  private final ModbusSettings settings;
  private final List<LiveProbe> probes;
  private final int[][] fields;

  Registers(ModbusSettings settings, List<LiveProbe> probes) {
    this.settings = settings;
    this.probes = probes;
    fields =
        probes.stream()
            .map(probe -> FIELDS.stream().mapToInt(probe.facts().quantities()::indexOf).toArray())
            .toArray(int[][]::new);
  }

  int count() {
    return WORDS_FOR_A_PROBE * probes.size();
  }

  /** The low 16 bits count. */
  int word(int address) {
    int index = address / WORDS_FOR_A_PROBE;
    int offset = address % WORDS_FOR_A_PROBE;
    LiveProbe probe = probes.get(index);
    if (offset < TEST_WORD + 2) {
      int bits = Float.floatToIntBits(floatAt(offset & ~1, probe, fields[index]));
      return (offset % 2 == 0) == settings.highWordFirst() ? bits >>> 16 : bits;
    }
    return switch (offset) {
      case STATUS -> probe.status().code();
      case STATE -> probe.state().code();
      case COUNTER -> (int) probe.samples();
      case ALARMS -> probe.alarmsOn();
      default -> 0;
    };
  }

  private float floatAt(int offset, LiveProbe probe, int[] indices) {
    if (offset == TEST_WORD) {
      return TEST_VALUE;
    }
    int field = indices[offset / 2];
    double value = field < 0 ? Double.NaN : probe.value(field) / (offset == ENERGY ? 1e6 : 1);
    return Double.isNaN(value) ? settings.unknown() : (float) value;
  }
}
