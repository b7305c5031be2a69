package org.heatflux.calibration.methods.internal.uncertainty;

import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import org.heatflux.calibration.design.Calibrator;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.series.SensorLog;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.calibration.wall.WallFile;
import org.heatflux.core.internal.review.Tolerance;
import org.heatflux.core.table.FilterTable;

/**
 * 40 mm of stainless steel with sensors from 3 to 30 mm and a cooled back, which takes 100 kW/m²
 * from 60 to 600 s. Its file has the typical tolerances, and is exact but for one fault.
 */
final class FaultyBlock {
  private static final double BACK_WM2K = 300;
  private static final double FAULT_S = 300;
  private static final double DURATION_S = 900;

  /** A fault of a sensor strikes the front one. */
  enum Fault {
    JUMP("a sudden jump, K", 1, 300),
    DRIFT("a drift over ten minutes, K", 1, 300),
    GAIN("gain, %", 0.5, 50),
    DEPTH("depth, mm", 0.2, 3),
    CONDUCTIVITY("conductivity, %", 5, 70),
    CAPACITY("heat capacity, %", 5, 70),
    FALLEN("the probe falls out", 1, 1),
    SHORTED("its leads touch at the terminals", 1, 1),
    SWAPPED("it is swapped with the rear one", 1, 1);

    final String words;
    final double least;
    final double most;

    Fault(String words, double least, double most) {
      this.words = words;
      this.least = least;
      this.most = most;
    }
  }

  private final Specimen truth;
  private final Wall stated;
  private final FilterTable table;

  FaultyBlock(Build build) {
    String body =
        "sample_period_s = 1\n[[layer]]\nthickness_mm = 40\nmaterial = \"aisi-304\"\n"
            + build.sensors(3, 30, 0.1);
    truth =
        new Specimen(
            "block",
            body + Build.ONE.back(BACK_WM2K),
            DURATION_S,
            t -> t > 60 && t < 600 ? 1e5 : 0);
    stated =
        WallFile.parse(body + build.back(BACK_WM2K) + "[filter]\nfull_scale_w_m2 = 2e5\n", "block")
            .wall();
    table = Calibrator.of(stated).calibrate(Progress.NONE).table();
  }

  /** The least size, of a ladder in steps of a quarter, that is caught with either sign; or NaN. */
  double smallestCaught(Fault fault) {
    for (double size = fault.least; size <= fault.most; size *= 1.25) {
      if (catches(fault, size) && catches(fault, -size)) {
        return size;
      }
    }
    return Double.NaN;
  }

  boolean catches(Fault fault, double size) {
    Wall exact = truth.wall("");
    Wall built =
        switch (fault) {
          case DEPTH -> WallVariants.offBy(Tolerance.Kind.DEPTH, 0, size / 1000, exact);
          case CONDUCTIVITY ->
              WallVariants.offBy(Tolerance.Kind.CONDUCTIVITY, 0, size / 100, exact);
          case CAPACITY -> WallVariants.offBy(Tolerance.Kind.CAPACITY, 0, size / 100, exact);
          default -> exact;
        };
    SensorLog log = truth.run(built).log(1);
    double[][] readingsC = new double[log.sensors()][log.rows()];
    for (int s = 0; s < readingsC.length; s++) {
      int sensor = s;
      Arrays.setAll(readingsC[s], row -> log.temperatureC(sensor, row));
    }
    double[] frontC = readingsC[0];
    Random noise = new Random(2);
    double thenC = frontC[(int) FAULT_S];
    for (int row = 0; row < log.rows(); row++) {
      double sinceS = row - FAULT_S;
      double roomC = 25 + 0.1 * noise.nextGaussian();
      frontC[row] =
          switch (fault) {
            case JUMP -> frontC[row] + (sinceS > 0 ? size : 0);
            case DRIFT -> frontC[row] + size * Math.max(0, sinceS) / (DURATION_S - FAULT_S);
            case GAIN -> frontC[row] + size / 100 * (frontC[row] - 20);
            case FALLEN -> sinceS > 0 ? roomC + (thenC - 25) * Math.exp(-sinceS / 20) : frontC[row];
            case SHORTED -> sinceS > 0 ? roomC : frontC[row];
            default -> frontC[row];
          };
    }
    if (fault == Fault.SWAPPED) {
      Collections.swap(Arrays.asList(readingsC), 0, readingsC.length - 1);
    }
    return Verdict.of(stated, table, new SensorLog(0, 1, readingsC)).isFlagged();
  }
}
