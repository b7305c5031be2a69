package org.heatflux.board.device;

import java.util.ArrayList;
import java.util.List;
import org.heatflux.board.internal.alarm.Alarm;
import org.heatflux.board.internal.reading.Fields;
import org.heatflux.board.sampling.internal.WiredProbe;
import org.heatflux.core.input.Section;

/** Gives each {@code [[alarm]]} of a board file to its probe. */
final class AlarmKeys {
  private AlarmKeys() {}

  static List<WiredProbe> addTo(List<WiredProbe> bare, Section board) {
    List<WiredProbe> probes = new ArrayList<>(bare);
    for (Section section : board.sections("alarm")) {
      int index = probeOf(section, probes.stream().map(WiredProbe::name).toList());
      WiredProbe probe = probes.get(index);
      Alarm alarm = Alarm.parse(section, Fields.names(probe.facts(index, false)));
      List<Alarm> alarms = new ArrayList<>(probe.alarms());
      if (alarms.stream().anyMatch(other -> other.name().equals(alarm.name()))) {
        throw section.wrongValue("name", "must differ from the probe's other alarms");
      }
      if (alarms.size() == Alarm.MOST_FOR_A_PROBE) {
        throw section.problem("name", "a probe takes at most " + alarms.size() + " alarms.");
      }
      alarms.add(alarm);
      probes.set(index, probe.with(alarms));
    }
    return probes;
  }

  private static int probeOf(Section alarm, List<String> names) {
    if (names.size() == 1 && !alarm.has("probe")) {
      return 0;
    }
    if (names.get(0).isEmpty()) {
      throw alarm.problem("probe", "this board file has no [[probe]]. Remove this line.");
    }
    return names.indexOf(alarm.choice("probe", names).orElseThrow(() -> alarm.missing("probe")));
  }
}
