package org.heatflux.calibration.pipe;

import java.util.Arrays;

/**
 * The surface temperatures of one pipe with one groove. With F the step response to the heater and
 * G that to the air, T = T₀ + (q/k) [F(αt) − F(α(t − t_on))] + (T_air − T₀) G(αt), where q, k and α
 * are ratios to their stated values. So errors in them need no new solution.
 */
final class Response {
  /** Each position has a twin so far along, which gives the slope there. */
  private static final double TWIN_MM = 0.02;

  private final Pipe pipe;
  private final int positions;
  private final Modes heating;
  private final Modes air;

  Response(Pipe pipe, Groove groove, Resolution resolution) {
    this(pipe, new PipeSolver(pipe, groove, resolution, pipe.convectionWm2K()));
  }

  Response(Pipe pipe, PipeSolver solver) {
    this.pipe = pipe;
    double[] positionsM = pipe.positionsM();
    positions = positionsM.length;
    double[] withTwinsM = new double[2 * positions];
    Arrays.setAll(
        withTwinsM, i -> positionsM[i % positions] + (i < positions ? 0 : TWIN_MM / 1000));
    heating = solver.heating(withTwinsM);
    air = solver.airWarming(withTwinsM);
  }

  /** By time, then by position. Times count from the heater's stated start. */
  double[] temperaturesC(double[] timesS) {
    return temperaturesC(timesS, SetUp.AS_STATED);
  }

  /** In a set-up that differs from its file, in all but its convection. */
  double[] temperaturesC(double[] timesS, SetUp setUp) {
    double flux = setUp.ratio(SetUpError.FLUX);
    double conductivity = setUp.ratio(SetUpError.CONDUCTIVITY);
    double diffusivity = conductivity / setUp.ratio(SetUpError.HEAT_CAPACITY);
    double initialC = pipe.initialC() + setUp.of(SetUpError.INITIAL);
    double lagS = pipe.heaterLagS() + setUp.of(SetUpError.LAG);
    // A short lag acts as a late start, so a fit can pass smoothly through none.
    double lateS = setUp.of(SetUpError.START) + Math.min(0, lagS);
    double[] offsetsK = setUp.ofEach(SetUpError.OFFSET, positions);
    double[] shiftsMm = setUp.ofEach(SetUpError.POSITION, positions);
    double[] all = new double[timesS.length * positions];
    double[] row = new double[2 * positions];
    for (int t = 0; t < timesS.length; t++) {
      double timeS = timesS[t] - lateS;
      Arrays.fill(row, initialC);
      heating.add(row, flux / conductivity, diffusivity * timeS, diffusivity * lagS);
      heating.add(
          row, -flux / conductivity, diffusivity * (timeS - pipe.onS()), diffusivity * lagS);
      if (pipe.ambientC() != initialC) {
        air.add(row, pipe.ambientC() - initialC, diffusivity * timeS);
      }
      for (int p = 0; p < positions; p++) {
        all[t * positions + p] =
            row[p] + offsetsK[p] + shiftsMm[p] * (row[positions + p] - row[p]) / TWIN_MM;
      }
    }
    return all;
  }
}
