package org.heatflux.calibration.methods.internal.uncertainty;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** A few of the probes and faults of {@link AlarmStudy}, which takes minutes. */
class AlarmsTest {
  @Test
  void soundProbesGetNoFlagAndNoWarning() {
    assertThat(AlarmStudy.falseAlarms(8)).isEmpty();
  }

  @Test
  void aSpareSensorCatchesADriftThatTwoSensorsCannot() {
    assertThat(new FaultyBlock(Build.THREE).catches(FaultyBlock.Fault.DRIFT, 20)).isTrue();
    assertThat(new FaultyBlock(Build.TWO).catches(FaultyBlock.Fault.DRIFT, 20)).isFalse();
  }

  @Test
  void aPassiveBackCatchesAProbeThatFallsOut() {
    assertThat(new FaultyBlock(Build.PASSIVE).catches(FaultyBlock.Fault.FALLEN, 1)).isTrue();
  }
}
