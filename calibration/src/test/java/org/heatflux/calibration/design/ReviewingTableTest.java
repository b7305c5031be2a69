package org.heatflux.calibration.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heatflux.core.estimator.Estimator;
import org.heatflux.core.estimator.Snapshot;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.result.Estimate;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.result.Status;
import org.heatflux.core.table.FilterTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every table of format 2 promises, whichever filter and checks it holds. */
class ReviewingTableTest {
  private static final String HEAD = "sample_period_s = 2\n";
  private static final int TICKS = 1500;
  private static final List<FilterTable> TABLES =
      Stream.of(
              HEAD
                  + Probes.layer(30, "material = 'aisi-304'")
                  + Probes.sensor(3, "")
                  + Probes.sensor(12, "")
                  + Probes.sensor(24, "")
                  + "[fluid]\ntemperature_c = 900\n",
              HEAD
                  + Probes.layer(30, Probes.STEEL)
                  + Probes.sensor(3, "lag_s = 1")
                  + Probes.sensor(24, "")
                  + "[back]\npassive = true\nambient_c = 20\n",
              HEAD
                  + Probes.layer(20, "material = 'ceramic-fibre'")
                  + Probes.sensor(3, "")
                  + Probes.sensor(12, "")
                  + "[front]\nemissivity = 0.9\nconvection_w_m2k = 10\ngas_c = 20\n")
          .map(text -> Probes.table(Probes.wall(text)))
          .toList();

  static List<FilterTable> tables() {
    return TABLES;
  }

  @ParameterizedTest
  @MethodSource("tables")
  void aTickAllocatesNothingThroughFaultsAndFlags(FilterTable table) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    double[][] rowsC = troubledRowsC(table);
    long leastBytes = Long.MAX_VALUE;
    // The first passes load classes.
    for (int pass = 0; pass < 3; pass++) {
      Estimator estimator = new Estimator(table);
      long before = threads.getCurrentThreadAllocatedBytes();
      for (double[] rowC : rowsC) {
        estimator.tick(rowC);
      }
      leastBytes = Math.min(leastBytes, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertThat(leastBytes).isZero();
  }

  @ParameterizedTest
  @MethodSource("tables")
  void aSnapshotAndAFileEachGoOnToTheSameBits(FilterTable table) {
    FilterTable reopened = FilterTable.fromBytes(table.toBytes(), "t");
    Estimator original = new Estimator(table);
    Estimator copy = new Estimator(reopened);
    Set<Status> seen = new HashSet<>();
    double[][] rowsC = troubledRowsC(table);
    for (int tick = 0; tick < TICKS; tick++) {
      if (tick % 37 == 0) {
        copy = new Estimator(reopened);
        new Snapshot(copy).restore(new Snapshot(original).toBytes());
      }
      original.tick(rowsC[tick]);
      copy.tick(rowsC[tick]);
      assertThat(values(copy.estimate()))
          .as("tick %s", tick)
          .isEqualTo(values(original.estimate()));
      seen.add(original.estimate().status());
    }
    assertThat(seen).hasSizeGreaterThan(3);
  }

  /** The stored file is never regenerated: users hold tables like it. */
  @Test
  void aStoredTableOfVersionTwoOpensWholeAndGivesTheSteadyFlux() throws IOException {
    byte[] bytes = stored();
    FilterTable table = FilterTable.fromBytes(bytes, "t");
    assertThat(table.toBytes()).isEqualTo(bytes);
    Estimator estimator = new Estimator(table);
    Random noise = new Random(1);
    for (int tick = 0; tick < 3000; tick++) {
      estimator.tick(new double[] {400 + 0.01 * noise.nextGaussian()});
    }
    // ∫k dT from 20 to 400 °C, over the 21 mm behind the sensor.
    assertThat(estimator.estimate().get(Quantities.Q_FRONT))
        .isCloseTo(380 * (0.05 + 0.2 * 210 / 800) / 0.021, withinPercentage(1));
  }

  @Test
  void aWrongBodyUnderARightChecksumRunsOrIsRefused() throws Exception {
    byte[] bytes = stored();
    int end = bytes.length - 32;
    Random random = new Random(1);
    int refused = 0;
    for (int trial = 0; trial < 600; trial++) {
      byte[] damaged = bytes.clone();
      // The wall's model is at the end, after many weights.
      damaged[end - 1 - (int) ((end - 17) * Math.pow(random.nextDouble(), 4))] ^=
          (byte) random.nextInt(1, 256);
      System.arraycopy(
          MessageDigest.getInstance("SHA-256").digest(Arrays.copyOf(damaged, end)),
          0,
          damaged,
          end,
          32);
      try {
        Estimator estimator = new Estimator(FilterTable.fromBytes(damaged, "t"));
        IntStream.range(0, 20).forEach(tick -> estimator.tick(new double[] {100 + tick}));
      } catch (BadInputException e) {
        assertThat(e).hasMessageContaining("damaged");
        refused++;
      }
    }
    assertThat(refused).isPositive();
  }

  private byte[] stored() throws IOException {
    try (InputStream in = getClass().getResourceAsStream("fibre-v2.table")) {
      return in.readAllBytes();
    }
  }

  /** Rest, then a swing that no wall would give, with a spike, a gap and a lasting jump. */
  private static double[][] troubledRowsC(FilterTable table) {
    Random noise = new Random(1);
    double[][] rowsC = new double[TICKS][table.sensorCount()];
    for (int tick = 0; tick < TICKS; tick++) {
      for (int s = 0; s < table.sensorCount(); s++) {
        rowsC[tick][s] =
            20
                + 400 * Probes.pulse(Math.max(0, tick - 200), 1000) / (1 + s * s)
                + 0.05 * noise.nextGaussian();
      }
      rowsC[tick][0] += tick == 100 || tick > 1300 ? 40 : tick / 20 == 30 ? Double.NaN : 0;
    }
    return rowsC;
  }

  private static List<Object> values(Estimate estimate) {
    List<Object> values = new ArrayList<>(List.of(estimate.statusText(), estimate.explanation()));
    IntStream.range(0, estimate.quantities().allNames().size())
        .forEach(i -> values.add(estimate.get(i)));
    return values;
  }
}
