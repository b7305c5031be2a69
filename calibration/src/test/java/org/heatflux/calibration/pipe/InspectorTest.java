package org.heatflux.calibration.pipe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.heatflux.calibration.pipe.Pipes.groove;
import static org.heatflux.calibration.pipe.Pipes.test;

import java.util.EnumMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.heatflux.calibration.series.Progress;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class InspectorTest {
  private static final Pipe PIPE = Pipes.with();
  private static final Inspector INSPECTOR = new Inspector(PIPE, OptionalDouble.empty());
  private static final PipeModel MODEL = new PipeModel(PIPE);
  private static final PipeSimulation SOUND = test(PIPE, Groove.NONE);

  private static Inspection inspect(PipeLog log) {
    return INSPECTOR.inspect(log, Progress.NONE);
  }

  private static GrooveSearch search(PipeLog log) {
    return GrooveSearch.of(MODEL, new MeanReadings(PIPE, log), 0.1, Map.of());
  }

  @Test
  void atMostOneSoundPipeInAHundredRaisesAnAlarm() {
    assertThat(
            LongStream.range(0, 100).filter(s -> Detection.isAboveNoise(search(SOUND.log(0.1, s)))))
        .hasSizeLessThan(2);
  }

  @Test
  void theSmallestGrooveStatedIsFoundAndAThirdOfItIsNot() {
    DetectionLimit limit = inspect(SOUND.log(0.1, 1)).limits().get(1);
    double depthM = limit.depthM().orElseThrow();
    Groove smallest = Groove.centred(depthM, 0.065, limit.lengthM());
    // With no noise in the log, χ² falls by its expected value.
    assertThat(Math.sqrt(search(test(PIPE, smallest).log(0, 1)).fall()))
        .isCloseTo(Math.sqrt(Detection.threshold(5)) + 1.645, within(0.3));
    Groove smaller = Groove.centred(depthM / 3, 0.065, limit.lengthM());
    assertThat(Detection.isAboveNoise(search(test(PIPE, smaller).log(0, 1)))).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"0.6, 45, 115", "9, 40, 100", "5, 72, 86"})
  void shallowDeepAndShortGroovesAreFound(double depthMm, double startMm, double endMm) {
    Groove truth = groove(depthMm, startMm, endMm);
    Groove found = search(test(PIPE, truth).log(0.02, 1)).groove();
    assertThat(found.depthM() / truth.depthM()).isCloseTo(1, within(0.02));
    assertThat(found.startM()).isCloseTo(truth.startM(), within(0.001));
    assertThat(found.endM()).isCloseTo(truth.endM(), within(0.001));
  }

  @Test
  void theUncertaintiesMatchTheScatterOverSeededNoise() {
    Groove truth = groove(4, 12, 57);
    PipeSimulation simulation = test(PIPE, truth);
    Inspection found = inspect(simulation.log(0.1, 0));
    assertThat(found.warnings()).isEmpty();
    int seeds = 30;
    Map<Dimension, Double> squares = new EnumMap<>(Dimension.class);
    for (int seed = 1; seed <= seeds; seed++) {
      MeanReadings samples = new MeanReadings(PIPE, simulation.log(0.1, seed));
      GrooveMisfit misfit = new GrooveMisfit(MODEL, samples, 0.1, Map.of(), truth);
      Groove fitted = new GrooveFit(PIPE, misfit::residuals).descend(truth, 10);
      for (Dimension dimension : Dimension.values()) {
        squares.merge(
            dimension, Math.pow(dimension.of(fitted) - dimension.of(truth), 2), Double::sum);
      }
    }
    // The RMS of 30 errors is itself uncertain by 13 %.
    found
        .sizes()
        .forEach(
            (dimension, size) ->
                assertThat(Math.sqrt(squares.get(dimension) / seeds) / size.uncertaintyM())
                    .as(dimension.word())
                    .isBetween(0.65, 1.35));
  }

  @Test
  void aGrooveThatRunsBeyondTheSensorsHasNoEnd() {
    Inspection found = inspect(test(PIPE, groove(3, 103, 400)).log(0.1, 1));
    assertThat(found.sizes().get(Dimension.DEPTH).bestM()).isCloseTo(0.003, within(3e-5));
    assertThat(found.sizes().get(Dimension.START).fixed()).isTrue();
    assertThat(found.sizes().get(Dimension.LENGTH).highM()).isInfinite();
    assertThat(found.warnings()).singleElement().asString().contains("length or end", "beyond");
  }

  @Test
  void twoGroovesAreNotPassedOffAsOne() {
    PipeLog log = test(PIPE, groove(4, 10, 35)).log(0.1, 1);
    PipeLog other = test(PIPE, groove(1, 125, 150)).log(0.1, 1);
    for (int row = 0; row < log.rowsC().size(); row++) {
      System.arraycopy(other.rowsC().get(row), 3, log.rowsC().get(row), 3, 2);
    }
    Inspection found = inspect(log);
    assertThat(found.defect()).isTrue();
    assertThat(found.explained()).isFalse();
    assertThat(found.sizes().values()).isNotEmpty().noneMatch(Size::fixed);
    assertThat(found.limits()).isEmpty();
    assertThat(found.warnings().get(0)).contains("does not explain", "140 mm");
  }

  @ParameterizedTest
  @CsvSource({
    "= 40000, = 41200, flux +3 %",
    "w_mk = 16, w_mk = 16.5, conductivity +3",
    "[heater], 'initial_c = 20.2\n[heater]', usual tolerances"
  })
  void anErrorOfTheSetUpIsNotWallLoss(String stated, String real, String said) {
    Inspection found = inspect(test(Pipes.with(stated, real), Groove.NONE).log(0.02, 1));
    assertThat(found.defect()).isFalse();
    assertThat(found.warnings()).singleElement().asString().contains(said);
  }

  @Test
  void neitherUnderstatedNoiseNorTheGridsErrorIsWallLoss() {
    Inspection noisy = inspect(SOUND.log(0.4, 1));
    assertThat(noisy.defect()).isFalse();
    assertThat(noisy.noiseK()).isCloseTo(0.4, within(0.06));

    Pipe quiet = Pipes.with("noise_k = 0.1", "noise_k = 0.0001");
    Inspection found =
        new Inspector(quiet, OptionalDouble.empty()).inspect(SOUND.log(1e-4, 1), Progress.NONE);
    assertThat(found.defect()).isFalse();
    assertThat(found.warnings()).isEmpty();
  }

  @Test
  void sensorsRoundThePipeAndFastRowsAreAveragedWithoutBias() {
    Pipe ring = Pipes.with("[20, 50, 80, 110, 140]", "[80, 20, 80]");
    PipeLog log = new PipeSimulation(ring, Groove.NONE, 0.01).log(0, 1);
    for (double[] rowC : log.rowsC()) {
      rowC[0] += 1;
      rowC[2] -= 1;
    }
    log.rowsC().get(1500)[1] = Double.NaN;
    MeanReadings samples = new MeanReadings(ring, log);
    double[] exactC = new Response(ring, Groove.NONE, Resolution.FIT).temperaturesC(samples.timesS);
    assertThat(samples.timesS).hasSizeLessThan(1000);
    assertThat(samples.rmsK(Algebra.difference(samples.meansC, exactC, 1))).isLessThan(3e-4);
    assertThat(new LogChecks(ring, log).unevenness(0.1)).isEmpty();

    log.rowsC().forEach(rowC -> rowC[2] *= 1.2);
    assertThat(new LogChecks(ring, log).unevenness(0.1))
        .singleElement()
        .asString()
        .contains("'tc3_c'");
  }

  @Test
  void aLooseSensorIsNamed() {
    PipeLog log = SOUND.log(0.1, 1);
    log.rowsC().forEach(rowC -> rowC[3] = 20);
    assertThatThrownBy(() -> inspect(log)).hasMessageContainingAll("'tc4_c', at 110 mm", "loose");
  }

  @ParameterizedTest
  @CsvSource({"3, 2", "30, 1.5", "30, -40", "58, 5"})
  void aSpikeIsNoDefect(int row, double spikeK) {
    PipeLog log = SOUND.log(0.1, 1);
    log.rowsC().get(row)[2] += spikeK;
    Inspection found = inspect(log);
    assertThat(found.defect()).isFalse();
    assertThat(found.warnings()).singleElement().asString().contains("spikes: 1.");
  }

  @Test
  void aLaggingHeaterIsAStaircaseOfHeatersWithNoLag() {
    double lagS = 3;
    double[] expectedK = new double[5];
    // Each slice of the flux comes on when 1 − exp(−t/τ) reaches it.
    double[] onS =
        IntStream.range(0, 2000)
            .mapToDouble(i -> 12 + lagS * Math.log(1 - (i + 0.5) / 2000))
            .toArray();
    double[] allC = MODEL.response(Groove.NONE, Resolution.FIT).temperaturesC(onS);
    IntStream.range(0, allC.length).forEach(i -> expectedK[i % 5] += allC[i] / onS.length);
    Pipe slow = Pipes.with("on_s = 20", "on_s = 20\nlag_s = 3");
    assertThat(new Response(slow, Groove.NONE, Resolution.FIT).temperaturesC(new double[] {12}))
        .containsExactly(expectedK, within(0.01));
  }

  @Test
  void aLagThatTheFileLeavesOutIsFittedAndNamed() {
    Pipe slow = Pipes.with("on_s = 20", "on_s = 20\nlag_s = 3");
    Inspection found = inspect(test(slow, groove(4, 40, 100)).log(0.1, 1));
    assertThat(found.explained()).isTrue();
    assertThat(found.sizes().get(Dimension.DEPTH).bestM()).isCloseTo(0.004, within(1e-4));
    assertThat(found.warnings())
        .anyMatch(warning -> warning.matches(".*heater's lag \\+(2\\.9|3|3\\.1) s.*"));
  }
}
