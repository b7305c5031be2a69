package org.heatflux.calibration.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.heatflux.calibration.design.internal.WallTolerances;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.series.SensorLog;
import org.heatflux.calibration.solver.Boundary;
import org.heatflux.calibration.solver.Fineness;
import org.heatflux.calibration.solver.History;
import org.heatflux.calibration.solver.WallSolver;
import org.heatflux.calibration.wall.Back;
import org.heatflux.calibration.wall.Fitted;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.calibration.wall.WallFile;
import org.heatflux.core.internal.review.Tolerance;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Fits that choose what to free, most of them with no reference. */
class ChosenFitTest {
  private static final Fineness TRUTH = new Fineness(3, 6);
  private static final int ROWS = 150;
  private static final String STEEL =
      """
      sample_period_s = 2
      [[layer]]
      thickness_mm = 30
      material = "aisi-304"
      conductivity_percent = 20
      heat_capacity_percent = 2
      """;
  private static final String THREE = STEEL + sensors(3, 12, 25);
  private static final String PASSIVE =
      STEEL + sensors(3, 25) + "[back]\npassive = true\nambient_c = 20\n";
  private static final String COOLED = "[back]\nconvection_w_m2k = 300\nambient_c = 20\n";
  private static final String ROUND =
      "[shape]\nkind = '%s'\nfront_diameter_mm = 60\nfront = '%s'\n";
  private static final String JOINED =
      STEEL.replace("mm = 30", "mm = 8")
          + "contact_resistance_m2k_w = 3e-4\n[[layer]]\nthickness_mm = 20\nmaterial = 'inconel-600'\n"
          + sensors(2, 14).replace("noise_k", "lag_s = 1\nnoise_k")
          + COOLED;
  private static final List<String> WALLS =
      List.of(
          THREE,
          PASSIVE,
          JOINED,
          STEEL + sensors(3, 30) + ROUND.formatted("cylinder", "outside"),
          THREE + ROUND.formatted("sphere", "inside"),
          STEEL + sensors(3, 12) + "[back]\nsemi_infinite = true\n");

  private static final History PULSES = t -> 1.5e5 * (t % 140 < 80 ? 1 : 0.1) * Math.min(1, t / 5);

  private static String sensors(int... depthsMm) {
    return Arrays.stream(depthsMm)
        .mapToObj("[[sensor]]\ndepth_mm = %s\nnoise_k = 0.1\n"::formatted)
        .collect(Collectors.joining());
  }

  private static Wall wall(String text) {
    return WallFile.parse(text, "w.toml").wall();
  }

  private static Wall conducting(String text, double factor) {
    return wall(text).withLayer(0, layer -> layer.scaled(factor, 1));
  }

  /** An unknown back radiates and convects freely, which is not the law that a fit tries. */
  private static double[][] readingsC(
      Wall wall, History fluxWm2, int fromRow, int rows, long seed) {
    WallSolver solver = new WallSolver(wall, TRUTH);
    Back known = wall.back();
    Boundary back =
        known != null
            ? Boundary.back(known)
            : Boundary.flux(
                t ->
                    5e-8 * (Math.pow(solver.backC() + 273, 4) - Math.pow(293, 4))
                        + 8 * Math.pow(Math.abs(solver.backC() - 20), 1.33));
    SplittableRandom random = new SplittableRandom(seed);
    double[][] readingsC = new double[wall.sensors().size()][rows];
    for (int row = 0; row < rows; row++) {
      solver.advanceTo((fromRow + row) * wall.samplePeriodS(), Boundary.flux(fluxWm2), back);
      for (int s = 0; s < readingsC.length; s++) {
        readingsC[s][row] = solver.readingC(s) + 0.1 * random.nextGaussian();
      }
    }
    return readingsC;
  }

  private static Fit fit(String text, double[][] readingsC, String... names) {
    return fit(text, readingsC, null, names);
  }

  private static Fit fit(
      String text, double[][] readingsC, @Nullable Reference reference, String... names) {
    WallFile file = WallFile.parse(text, "w.toml");
    return Fitter.fit(
        file,
        new SensorLog(0, file.wall().samplePeriodS(), readingsC),
        "run.csv",
        reference,
        Arrays.stream(names).map(name -> Parameter.named(name, file.wall())).toList(),
        Progress.NONE);
  }

  private static double conductivity(Wall wall) {
    return wall.layers().get(0).conductivityWmK().at(100);
  }

  /** Every number is off by a draw from its tolerance. The gains are left for the caller. */
  private static Wall drawn(Wall stated, SplittableRandom random, double[] gains) {
    Wall wall = stated;
    for (Tolerance each : WallTolerances.of(stated).each()) {
      double off = each.size() * random.nextGaussian();
      double factor = Math.exp(off);
      int at = each.index();
      Back back = Objects.requireNonNullElse(wall.back(), Back.INSULATED);
      wall =
          switch (each.kind()) {
            case CONDUCTIVITY -> wall.withLayer(at, l -> l.scaled(factor, 1));
            case CAPACITY -> wall.withLayer(at, l -> l.scaled(1, factor));
            case CONTACT ->
                wall.withLayer(
                    at, l -> l.withContactResistanceM2KW(factor * l.contactResistanceM2KW()));
            case CONVECTION ->
                wall.withBack(new Back(factor * back.convectionWm2K(), back.ambientC()));
            case AMBIENT ->
                wall.back() == null
                    ? wall
                    : wall.withBack(new Back(back.convectionWm2K(), back.ambientC() + off));
            case OFFSET -> wall.withSensor(at, s -> s.withOffsetK(off));
            case LAG -> wall.withSensor(at, s -> s.withLagS(s.lagS() * Math.exp(off / s.lagS())));
            case DEPTH ->
                wall.withSensor(
                    at, s -> s.withDepthM(Math.min(stated.thicknessM(), s.depthM() + off)));
            case GAIN -> {
              gains[at] = factor;
              yield wall;
            }
          };
    }
    return wall;
  }

  /**
   * A steady flux goes as k, a slow rise as ρc and a quick change as √(k ρc). Each must err by no
   * more than the written tolerances give when they are taken as independent. Every other round of
   * walls starts hot. CI runs it again with -Dseeds=120, and prints what docs/fit.md quotes.
   */
  @Test
  @Tag("slow")
  void theWrittenTolerancesCoverTheTruth() {
    int seeds = Integer.getInteger("seeds", WALLS.size());
    int[] covered = new int[3];
    int doubted = 0;
    double[] leftPercent = new double[seeds];
    for (int seed = 0; seed < seeds; seed++) {
      String text = WALLS.get(seed % WALLS.size());
      SplittableRandom random = new SplittableRandom(500 + seed);
      double[] gains = new double[wall(text).sensors().size()];
      Wall real = drawn(wall(text), random, gains);
      double[][] readingsC = readingsC(real, PULSES, seed / WALLS.size() % 2 * 50, ROWS, seed);
      Arrays.setAll(
          readingsC, s -> Arrays.stream(readingsC[s]).map(c -> 20 + (c - 20) * gains[s]).toArray());
      Fit fit = fit(text, readingsC);
      Wall written = wall(fit.text());
      List<Tolerance> left = WallTolerances.of(written).each();
      double k = Math.log(conductivity(written) / conductivity(real));
      double c =
          Math.log(
              written.layers().get(0).capacityJM3K(100) / real.layers().get(0).capacityJM3K(100));
      covered[0] += Math.abs(k) < 2 * left.get(0).size() ? 1 : 0;
      covered[1] += Math.abs(c) < 2 * left.get(1).size() ? 1 : 0;
      covered[2] +=
          Math.abs(k + c) < 2 * Math.hypot(left.get(0).size(), left.get(1).size()) ? 1 : 0;
      doubted += fit.findings().lacks().isEmpty() && fit.settled() ? 0 : 1;
      leftPercent[seed] = 100 * left.get(0).size();
    }
    Arrays.sort(leftPercent);
    if (System.getProperty("seeds") != null) {
      System.out.printf(
          "Of %s walls, within two tolerances: %s; doubted: %s; median tolerance of k: %s %%%n",
          seeds, Arrays.toString(covered), doubted, leftPercent[seeds / 2]);
    }
    // At 95 %, chance misses by more than this about once in a hundred.
    int mostMissed = (int) Math.ceil(0.05 * seeds + 2.3 * Math.sqrt(0.05 * seeds));
    assertThat(Arrays.stream(covered).min().orElseThrow())
        .isGreaterThanOrEqualTo(seeds - mostMissed);
    assertThat(doubted).isLessThanOrEqualTo(seeds / 100);
    assertThat(leftPercent[seeds / 2]).isLessThan(20 / 3.0);
  }

  @Test
  void recordsTheFitAndOnWhatTheScaleRestsWhateverTheNumberOfCores()
      throws InterruptedException, ExecutionException {
    Wall real = conducting(THREE, 0.8);
    double[][] readingsC = readingsC(real, PULSES, 0, ROWS, 1);
    readingsC[0][60] += 30;
    Arrays.fill(readingsC[0], 90, 96, Double.NaN);
    Fit fit = fit(THREE, readingsC);
    assertThat(conductivity(fit.wall())).isCloseTo(conductivity(real), withinPercentage(1));
    assertThat(WallFile.parse(fit.text(), "f.toml").fitted())
        .contains(
            new Fitted(
                "the spare sensor",
                "run.csv",
                "layer.1.conductivity",
                "layer 1's heat capacity (± 2 %)",
                ""));
    ForkJoinPool oneCore = new ForkJoinPool(1);
    assertThat(oneCore.submit(() -> fit(THREE, readingsC)).get().values()).isEqualTo(fit.values());
    oneCore.shutdown();
    assertThat(fit(fit.text(), readingsC).findings().tolerances())
        .allMatch(left -> left.after() >= left.before());
  }

  @Test
  void aNamedNumberIsNotHeldByItsTolerance() {
    Wall real = conducting(THREE, 0.3);
    Fit fit = fit(THREE, readingsC(real, PULSES, 0, ROWS, 2), "layer.1.conductivity");
    assertThat(conductivity(fit.wall())).isCloseTo(conductivity(real), withinPercentage(1));
    assertThat(fit.findings().lacks()).isEmpty();
  }

  @Test
  @Tag("slow")
  void aLongRunIsFittedInBlocksToAReferenceOnWhichTheScaleThenRests() {
    String text =
        THREE.replace("period_s = 2", "period_s = 0.2").replace("percent = 2\n", "percent = 20\n");
    Wall real = wall(text).withLayer(0, layer -> layer.scaled(0.8, 1.2));
    History smooth = t -> 1e5 * (1 - Math.cos(t / 15));
    double[] timesS = IntStream.range(0, 1500).mapToDouble(row -> 0.2 * row).toArray();
    Fit fit =
        fit(
            text,
            readingsC(real, smooth, 0, 1500, 3),
            new Reference("q.csv", false, timesS, Arrays.stream(timesS).map(smooth::at).toArray()));
    assertThat(conductivity(fit.wall())).isCloseTo(conductivity(real), withinPercentage(1.5));
    assertThat(fit.findings().scaleRestsOn()).isEqualTo("the reference's calibration (± 3 %)");
    assertThat(WallTolerances.of(fit.wall()).each().get(0).size()).isBetween(0.03, 0.06);
    assertThat(fit.toS()).isCloseTo(300, withinPercentage(1));
  }

  @Test
  void aSteadyRunTellsNothingEvenIfItDrifts() {
    for (double driftK : new double[] {0, 5}) {
      SplittableRandom random = new SplittableRandom(4);
      double[][] readingsC =
          DoubleStream.of(300, 250, 176)
              .mapToObj(
                  c ->
                      IntStream.range(0, 1000)
                          .mapToDouble(row -> c + driftK * row / 1000 + 0.1 * random.nextGaussian())
                          .toArray())
              .toArray(double[][]::new);
      Fit fit = fit(THREE, readingsC);
      assertThat(fit.findings().tellsNothing()).as("%s %s", fit.values(), fit.findings()).isTrue();
      assertThat(fit.text()).isEqualTo(THREE);
    }
  }

  @Test
  void aFarMoveOrAMisfitThatStaysWidensTheTolerances() {
    String sure = THREE.replace("percent = 20", "percent = 5");
    Fit moved = fit(sure, readingsC(conducting(sure, 0.5), PULSES, 0, ROWS, 5));
    assertThat(moved.findings().lacks())
        .anyMatch(lack -> lack.startsWith("layer.1.conductivity moved"));
    assertThat(WallTolerances.of(moved.wall()).each().get(0).size()).isGreaterThan(0.3);
    assertThat(moved.text()).contains("warning = \"The model lacks something");

    double[][] loose = readingsC(wall(THREE), PULSES, 0, ROWS, 6);
    Arrays.setAll(loose[1], row -> loose[1][row] + 4 * Math.sin(row / 5.0));
    Fit misfit = fit(THREE, loose);
    assertThat(misfit.findings().lacks()).anyMatch(lack -> lack.contains("still miss"));
    assertThat(misfit.findings().tolerances()).allMatch(left -> left.after() >= left.before());
  }

  @Test
  void refusesAWallThatExplainsAnyLog() {
    assertThatThrownBy(() -> fit(STEEL + sensors(3, 25), new double[2][50]))
        .hasMessageContaining("passive = true");
    assertThatThrownBy(() -> fit(STEEL + sensors(3) + COOLED, new double[1][50]))
        .hasMessageContaining("add a deeper sensor");
  }
}
