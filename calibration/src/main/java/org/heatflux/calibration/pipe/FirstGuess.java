package org.heatflux.calibration.pipe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.heatflux.calibration.solver.Vectors;

/**
 * Where to start looking. Each sensor is taken to see only the wall beneath it, so that a groove is
 * a run of neighbouring sensors that warm as an evenly thinned pipe does. For the residuals r and a
 * run's signature s, the best scale is a = r·s / s·s, and χ² falls by 2a r·s − a² s·s. Every run is
 * tried at every depth.
 */
final class FirstGuess {
  private static final double[] DEPTH_SHARES = {
    0.02, 0.15, 0.3, 0.42, 0.54, 0.65, 0.75, 0.84, 0.91
  };
  private static final double LARGEST_SCALE = 1.5;

  private final Pipe pipe;
  private final double[] positionsM;
  private double fall;
  private double depthM;
  private int first;
  private int last;
  private int warmest;

  /** The misfit must be anchored at a sound pipe. */
  FirstGuess(GrooveMisfit sound) {
    pipe = sound.model.pipe;
    positionsM = pipe.positionsM();
    double[] residuals = sound.residuals(Groove.NONE);
    for (double share : DEPTH_SHARES) {
      double[] warmingK =
          sound.model.warmingK(Groove.throughout(pipe, share * pipe.wallM()), sound.samples.timesS);
      double[][] signatures = new double[positionsM.length][];
      Arrays.setAll(signatures, p -> sound.signature(sound.samples.onlyAt(p, warmingK)));
      tryRuns(residuals, signatures, share);
    }
  }

  /** Roughly how far a groove can lower χ². */
  double fall() {
    return fall;
  }

  /** Grooves that warm the best run, each in a different way. */
  List<Groove> starts() {
    double nearM = 0.5 * pipe.reachM();
    List<Groove> starts = new ArrayList<>();
    for (double startM : new double[] {positionsM[first] - nearM, beside(first, -1)}) {
      for (double endM : new double[] {positionsM[last] + nearM, beside(last, 1)}) {
        starts.add(new Groove(depthM, startM, endM));
      }
    }
    // The warmth may as well come from a deeper groove that is short, or beside the sensor.
    double deepM = Math.max(depthM, 0.6 * pipe.wallM());
    double atM = positionsM[warmest];
    starts.add(Groove.centred(deepM, atM, nearM));
    starts.add(Groove.centred(deepM, atM - 3 * nearM, 2 * nearM));
    starts.add(Groove.centred(deepM, atM + 3 * nearM, 2 * nearM));
    return starts;
  }

  /** An edge that the next sensor on this side just sees, or the model's end if there is none. */
  private double beside(int position, int side) {
    int next = position + side;
    if (next < 0 || next == positionsM.length) {
      return side < 0 ? pipe.nearEndM() : pipe.farEndM();
    }
    double gapM = Math.abs(positionsM[next] - positionsM[position]);
    return positionsM[next] - side * Math.min(gapM / 4, 0.5 * pipe.reachM());
  }

  private void tryRuns(double[] residuals, double[][] signatures, double share) {
    double[] matches = new double[signatures.length];
    Arrays.setAll(matches, p -> Vectors.dot(residuals, signatures[p]));
    for (int from = 0; from < signatures.length; from++) {
      double[] run = new double[residuals.length];
      double match = 0;
      int peak = from;
      for (int to = from; to < signatures.length; to++) {
        Vectors.add(1, signatures[to], run);
        match += matches[to];
        peak = matches[to] > matches[peak] ? to : peak;
        double power = Vectors.dot(run, run);
        double scale = Math.max(0, Math.min(LARGEST_SCALE, match / power));
        double runFall = 2 * scale * match - scale * scale * power;
        if (runFall > fall) {
          fall = runFall;
          // The warming goes about as depth / (wall − depth).
          depthM = pipe.wallM() * scale * share / (1 - share + scale * share);
          first = from;
          last = to;
          warmest = peak;
        }
      }
    }
  }
}
