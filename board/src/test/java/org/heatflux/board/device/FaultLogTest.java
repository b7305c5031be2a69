package org.heatflux.board.device;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.heatflux.board.handoff.Health;
import org.heatflux.core.result.Status;
import org.junit.jupiter.api.Test;

class FaultLogTest {
  private final Health health = new Health(1);
  private final List<String> lines = new ArrayList<>();
  private final FaultLog log = new FaultLog(health, 0, "Sensor 1", true, lines::add);

  @Test
  void aLastingFaultIsToldOnceWithItsCauseAndSoIsItsEnd() {
    run(3100, second -> second < 3000);
    assertThat(lines)
        .satisfiesExactly(
            first -> assertThat(first).startsWith("Sensor 1: open probe.").contains("loose"),
            second -> assertThat(second).isEqualTo("Sensor 1: ok."));
  }

  @Test
  void briefFaultsAreToldAsARate() {
    run(600, second -> second % 5 == 0);
    assertThat(lines).containsExactly("Sensor 1: 120 of the last 600 samples were faulty.");
  }

  @Test
  void aFaultThatKeepsReturningCannotFillTheLog() {
    run(600, second -> second % 10 < 5);
    assertThat(lines).hasSizeLessThan(8);
  }

  private void run(int seconds, IntPredicate faulty) {
    for (int second = 0; second < seconds; second++) {
      health.noteSample(0, faulty.test(second) ? Status.OPEN_PROBE : Status.OK);
      health.countTick();
      log.look();
    }
  }
}
