package org.heatflux.calibration.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.series.SensorLog;
import org.heatflux.calibration.solver.Fineness;
import org.heatflux.calibration.solver.History;
import org.heatflux.calibration.solver.Simulation;
import org.heatflux.calibration.wall.Back;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.calibration.wall.WallFile;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FitterTest {
  /** Twice as fine as the fit's last round. */
  private static final Fineness TRUTH = new Fineness(4, 8);

  private static final String BLOCK =
      """
      sample_period_s = 1
      [[layer]]
      thickness_mm = 20
      conductivity_w_mk = 15  # from the handbook
      density_kg_m3 = 7900
      specific_heat_j_kgk = 500
      [[sensor]]
      depth_mm = 3
      noise_k = 0.1
      [[sensor]]
      depth_mm = 15
      noise_k = 0.1
      """;

  private static final String PLATE =
      """
      sample_period_s = 2
      [[layer]]
      thickness_mm = 1.5
      material = "inconel-600"
      [[layer]]
      thickness_mm = 12
      material = "ceramic-fibre"
      [[sensor]]
      depth_mm = 1.5
      noise_k = 0.1
      [front]
      emissivity = 0.85
      convection_w_m2k = 10
      gas_c = 20
      [back]
      convection_w_m2k = 10
      ambient_c = 20
      """;

  private static final String INSULATED = "[back]\ninsulated = true\n";
  private static final double[] SECONDS = IntStream.rangeClosed(0, 200).asDoubleStream().toArray();
  private static final History PULSES =
      History.linear(
          SECONDS,
          Arrays.stream(SECONDS)
              .map(t -> 1e5 * (1 + Math.sin(t / 8)) * Math.min(1, t / 5))
              .toArray());
  private static final History HEATER =
      t -> 4e4 * Math.max(0, Math.min(1, Math.min(t, 204 - t) / 4));

  private static Wall wall(String text) {
    return WallFile.parse(text, "true.toml").wall();
  }

  private static SensorLog cooledBlock(String text) {
    return Simulation.of(wall(text))
        .frontFlux(PULSES)
        .back(new Back(2000, 20))
        .fineness(TRUTH)
        .run(200)
        .log(1);
  }

  private static Reference reference(boolean incident, History flux, int fromS, int toS) {
    double[] timesS = IntStream.rangeClosed(fromS, toS).asDoubleStream().toArray();
    return new Reference(
        "ref.csv", incident, timesS, Arrays.stream(timesS).map(flux::at).toArray());
  }

  private static Fit fit(String text, SensorLog log, Reference reference, String... names) {
    WallFile file = WallFile.parse(text, "w.toml");
    List<Parameter> free = Arrays.stream(names).map(n -> Parameter.named(n, file.wall())).toList();
    return Fitter.fit(file, log, reference, free, Progress.NONE);
  }

  /** Within four stated uncertainties, which must themselves be small enough to mean something. */
  private static void assertFinds(Fit fit, double largestRelativeUncertainty, double... truth) {
    assertThat(fit.settled()).isTrue();
    assertThat(fit.confounded()).isEmpty();
    for (int p = 0; p < truth.length; p++) {
      Fit.Value value = fit.values().get(p);
      assertThat(value.after())
          .as("%s", value)
          .isCloseTo(truth[p], within(4 * value.uncertainty()));
      assertThat(value.uncertainty())
          .as("%s", value)
          .isLessThan(largestRelativeUncertainty * truth[p]);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "225"})
  void convergesFromAConductivityFifteenTimesOffWithTheBackUnknown(String stated) {
    Fit fit =
        fit(
            BLOCK.replace("mk = 15", "mk = " + stated).replace("depth_mm = 3", "depth_mm = 4"),
            cooledBlock(BLOCK),
            reference(false, PULSES, 0, 200),
            "layer.1.conductivity",
            "sensor.1.depth");
    assertFinds(fit, 0.01, 15, 3);
    assertThat(fit.afterK()).isLessThan(0.15).isLessThan(fit.beforeK() / 100);
    assertThat(fit.text()).containsPattern("conductivity_w_mk = 1[45][.0-9]*  # from the handbook");
  }

  @Test
  void usesAReferenceThatCoversOnlyTheHotMiddleAndHasGaps() {
    double[][] readingsC = {cooledBlock(BLOCK).seriesC(0), cooledBlock(BLOCK).seriesC(1)};
    Arrays.fill(readingsC[0], 90, 95, Double.NaN);
    Arrays.fill(readingsC[1], 100, 110, Double.NaN);
    Fit fit =
        fit(
            BLOCK.replace("mk = 15", "mk = 20").replace("500", "400"),
            new SensorLog(0, 1, readingsC),
            reference(false, t -> t > 120 && t < 135 ? Double.NaN : PULSES.at(t), 60, 170),
            "layer.1.conductivity",
            "layer.1.specific_heat");
    assertFinds(fit, 0.01, 15, 500);
    assertThat(fit.fromS()).isEqualTo(60);
    assertThat(fit.toS()).isEqualTo(170);
  }

  /**
   * The sum of (error / uncertainty)² must be a likely χ². For the three runs together, that holds
   * the RMS of the ratio between 0.58 and 1.46. CI runs it again with -Dseeds=40, which holds it
   * between 0.8 and 1.2, and prints what docs/fit.md quotes.
   */
  @Test
  @Tag("slow")
  void theUncertaintiesMatchTheScatter() {
    int seeds = Integer.getInteger("seeds", 8);
    List<double[]> runs =
        List.of(
            squaredErrors(false, 0, 0, 0, seeds),
            squaredErrors(true, 20000, 0, 100, seeds),
            squaredErrors(false, 2000, 60, 200, seeds));
    if (System.getProperty("seeds") != null) {
      for (double[] squares : runs) {
        double[] ratios = Arrays.stream(squares).map(sum -> Math.sqrt(sum / seeds)).toArray();
        System.out.println("RMS of error over uncertainty: " + Arrays.toString(ratios));
      }
    }
    for (int p = 0; p < runs.get(0).length; p++) {
      double total = 0;
      for (double[] squares : runs) {
        assertLikely(squares[p], seeds);
        total += squares[p];
      }
      assertLikely(total, runs.size() * seeds);
    }
  }

  private static void assertLikely(double chiSquared, int freedom) {
    assertThat(new ChiSquaredDistribution(freedom).cumulativeProbability(chiSquared))
        .as("an RMS of error over uncertainty of %s", Math.sqrt(chiSquared / freedom))
        .isBetween(0.001, 0.999);
  }

  /** By parameter, the sum over the seeds of (error / uncertainty)². */
  private static double[] squaredErrors(
      boolean insulated, double referenceNoiseWm2, int fromS, int firstSeed, int seeds) {
    String text = BLOCK + (insulated ? INSULATED : "");
    Simulation simulation = Simulation.of(wall(text)).frontFlux(PULSES).fineness(TRUTH);
    var run = (insulated ? simulation : simulation.back(new Back(2000, 20))).run(150);
    double[] truth = {15, 7900, 3};
    double[] squares = new double[truth.length];
    for (int seed = firstSeed; seed < firstSeed + seeds; seed++) {
      SplittableRandom random = new SplittableRandom(1000 + seed);
      Fit fit =
          fit(
              text.replace("mk = 15", "mk = 12").replace("7900", "7000"),
              run.log(seed),
              reference(
                  false, t -> PULSES.at(t) + referenceNoiseWm2 * random.nextGaussian(), fromS, 150),
              "layer.1.conductivity",
              "layer.1.density",
              "sensor.1.depth");
      for (int p = 0; p < truth.length; p++) {
        Fit.Value value = fit.values().get(p);
        squares[p] += Math.pow((value.after() - truth[p]) / value.uncertainty(), 2);
      }
    }
    return squares;
  }

  @Test
  void spikesAndAStuckSensorDoNotWidenTheUncertainty() {
    SensorLog sound = cooledBlock(BLOCK);
    double[][] readingsC = {sound.seriesC(0), sound.seriesC(1)};
    readingsC[0][70] += 40;
    readingsC[1][160] -= 25;
    Arrays.fill(readingsC[0], 110, 122, readingsC[0][109]);
    String stated = BLOCK.replace("mk = 15", "mk = 12");
    Reference reference = reference(false, PULSES, 0, 200);
    Fit clean = fit(stated, sound, reference, "layer.1.conductivity");
    Fit faulty = fit(stated, new SensorLog(0, 1, readingsC), reference, "layer.1.conductivity");

    assertFinds(faulty, 0.01, 15);
    assertThat(faulty.values().get(0).uncertainty())
        .isLessThan(1.2 * clean.values().get(0).uncertainty());
  }

  @Test
  void fitsAPlateThermometerToAnIncidentFlux() {
    SensorLog log = Simulation.of(wall(PLATE)).incidentFlux(HEATER).fineness(TRUTH).run(400).log(2);
    Fit fit =
        fit(
            PLATE.replace("0.85", "0.7").replace("1.5", "1.2").replace("10\ngas", "0\ngas"),
            log,
            reference(true, HEATER, 0, 400),
            "front.emissivity",
            "front.convection",
            "layer.1.thickness",
            "layer.2.conductivity");
    assertFinds(fit, 0.05, 0.85, 10, 1.5, 1);
    Wall written = wall(fit.text());
    assertThat(written.sensors().get(0).depthM()).isEqualTo(written.layers().get(0).thicknessM());
    assertThat(written.layers().get(1).conductivityWmK().at(800))
        .isCloseTo(0.2 * fit.values().get(3).after(), within(1e-6));
  }

  @Test
  void findsAContactResistanceALagAndAnOffsetThatWereStatedAsZero() {
    String stated =
        BLOCK.replace(
                "thickness_mm = 20",
                "thickness_mm = 8\nmaterial = 'copper'#joint\n[[layer]]\nthickness_mm = 12")
            + INSULATED;
    String real =
        stated
            .replace("#joint", "\ncontact_resistance_m2k_w = 5e-4")
            .replace("depth_mm = 3", "depth_mm = 3\nlag_s = 1.5")
            .replace("depth_mm = 15", "depth_mm = 15\noffset_k = 0.8");
    SensorLog log = Simulation.of(wall(real)).frontFlux(PULSES).fineness(TRUTH).run(150).log(3);
    Fit fit =
        fit(
            stated,
            log,
            reference(false, PULSES, 0, 150),
            "layer.1.contact_resistance",
            "sensor.1.lag",
            "sensor.2.offset");
    assertFinds(fit, 0.05, 5e-4, 1.5, 0.8);
  }

  @Test
  void namesWhatTheRunCannotTellApartOrSee() {
    Fit fit =
        fit(
            BLOCK.replace("500", "400"),
            cooledBlock(BLOCK),
            reference(false, PULSES, 0, 200),
            "layer.1.density",
            "layer.1.conductivity",
            "layer.1.specific_heat",
            "layer.1.thickness");
    assertThat(fit.confounded()).hasToString("[[layer.1.density, layer.1.specific_heat]]");
    assertThat(fit.values()).extracting(Fit.Value::seen).containsExactly(true, true, true, false);
    assertThat(fit.wall().layers().get(0).capacityJM3K(0)).isCloseTo(3.95e6, within(2e4));
    assertThat(fit.wall().thicknessM()).isEqualTo(0.02);
  }

  @Test
  void refusesWhatCannotBeFitted() {
    SensorLog log = new SensorLog(0, 1, new double[2][50]);
    Reference net = reference(false, PULSES, 0, 50);
    assertThatThrownBy(() -> fit(BLOCK, log, net, "layer.1.conductivty"))
        .hasMessageContaining("Did you mean 'layer.1.conductivity'?");
    assertThatThrownBy(() -> fit(PLATE, log, net, "front.emissivity"))
        .hasMessageContaining("Give q_incident_w_m2");
    assertThatThrownBy(() -> fit(BLOCK, log, reference(true, PULSES, 0, 50), "sensor.1.lag"))
        .hasMessageContaining("has no [front]");
    assertThatThrownBy(
            () -> fit(BLOCK, new SensorLog(0, 2, new double[2][50]), net, "sensor.1.lag"))
        .hasMessageContaining("a row every 2 s");
    assertThatThrownBy(() -> new Reference("ref.csv", false, new double[] {1, 0}, new double[2]))
        .hasMessageContaining("times that never fall");
    assertThatThrownBy(() -> fit(BLOCK, log, reference(false, PULSES, 60, 99), "sensor.1.lag"))
        .hasMessageContaining("from 60 to 99 s, and the log from 0 to 49 s");
  }
}
