package org.heatflux.calibration.pipe;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.heatflux.calibration.internal.numerics.Roots;
import org.heatflux.calibration.solver.Vectors;
import org.hipparchus.distribution.continuous.NormalDistribution;

/**
 * When a log counts as a defect, and the smallest groove that would. By default the best groove
 * must lower χ² by more than noise could. The published rule asks for a fixed RMS difference from a
 * sound pipe.
 */
record Detection(OptionalDouble rmsThresholdK) {
  private static final double FALSE_ALARMS = 1e-3;

  /** So many standard deviations above the threshold, a groove is found 19 times in 20. */
  private static final double MARGIN = 1.645;

  /** A limit is sought down to this share of the deepest groove, and to within 2 %. */
  private static final double SHALLOWEST = 1e-4;

  private static final double TOLERANCE = Math.log(1.02);

  /** The least fall in χ². The chance of a false alarm is shared among all runs of sensors. */
  static double threshold(int positions) {
    double tries = positions * (positions + 1.0);
    double z = new NormalDistribution().inverseCumulativeProbability(1 - FALSE_ALARMS / tries);
    return z * z;
  }

  static boolean isAboveNoise(GrooveSearch search) {
    return search.fall() > threshold(search.sound().samples.positions);
  }

  /** Of the log from a sound pipe that is just as its file says. */
  static double rmsDifferenceK(GrooveMisfit sound) {
    return sound.samples.rmsK(Algebra.difference(sound.samples.meansC, soundC(sound), 1));
  }

  private static double[] soundC(GrooveMisfit sound) {
    return sound.model.response(Groove.NONE, Resolution.FIT).temperaturesC(sound.samples.timesS);
  }

  boolean isDefect(GrooveSearch search) {
    return rmsThresholdK.isPresent()
        ? rmsDifferenceK(search.sound()) > rmsThresholdK.getAsDouble()
        : isAboveNoise(search);
  }

  /** For a short groove and a long one, each in the widest gap, and for an evenly thinned pipe. */
  List<DetectionLimit> limits(GrooveMisfit sound) {
    Pipe pipe = sound.model.pipe;
    double[] positionsM = pipe.positionsM();
    double gapM = 0;
    double middleM = positionsM[0];
    for (int p = 1; p < positionsM.length; p++) {
      if (positionsM[p] - positionsM[p - 1] > gapM) {
        gapM = positionsM[p] - positionsM[p - 1];
        middleM = positionsM[p] - gapM / 2;
      }
    }
    double centreM = middleM;
    List<DetectionLimit> limits = new ArrayList<>();
    for (double lengthM : new double[] {pipe.wallM(), Math.max(gapM, 2 * pipe.wallM())}) {
      limits.add(
          new DetectionLimit(
              lengthM, shallowestM(sound, m -> Groove.centred(m, centreM, lengthM))));
    }
    limits.add(
        new DetectionLimit(
            Double.POSITIVE_INFINITY, shallowestM(sound, m -> Groove.throughout(pipe, m))));
    return limits;
  }

  private OptionalDouble shallowestM(GrooveMisfit sound, DoubleFunction<Groove> ofDepth) {
    double deepestM = Groove.DEEPEST * sound.model.pipe.wallM();
    double needed = rmsThresholdK.orElse(Math.sqrt(threshold(sound.samples.positions)) + MARGIN);
    DoubleUnaryOperator shortfall =
        logShare -> {
          double shown = signal(sound, ofDepth.apply(deepestM * Math.exp(logShare)));
          return (needed - shown) / (needed + shown);
        };
    return Roots.firstNotAboveZero(shortfall, Math.log(SHALLOWEST), 0, TOLERANCE).stream()
        .map(logShare -> deepestM * Math.exp(logShare))
        .findFirst();
  }

  /** What a groove would show without noise: an RMS in kelvin, or else standard deviations. */
  private double signal(GrooveMisfit sound, Groove groove) {
    double[] warmingK = sound.model.warmingK(groove, sound.samples.timesS);
    if (rmsThresholdK.isPresent()) {
      return sound.samples.rmsK(warmingK);
    }
    double[] logC = soundC(sound);
    Vectors.add(1, warmingK, logC);
    GrooveMisfit asSound =
        new GrooveMisfit(
            sound.model,
            sound.samples.withMeans(logC),
            sound.noiseK,
            sound.tolerances,
            Groove.NONE);
    return Math.sqrt(asSound.cost());
  }
}
