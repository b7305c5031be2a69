package org.heatflux.calibration.pipe;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.heatflux.calibration.series.Progress;

/**
 * Finds and sizes a groove from the log of a band heater's test (Kowsary and Doroudi, 2018). It
 * trusts the pipe file only while the log agrees: it falls back on the log's own noise, and on
 * usual tolerances, and says so. Not for more than one thread.
 */
public final class Inspector {
  private static final int MOST_RESTARTS = 2;

  private final PipeModel model;
  private final Detection detection;
  private final Map<SetUpError, Double> usualTolerances = new EnumMap<>(SetUpError.class);

  /** With {@code rmsThresholdK}, a defect is a log that far from a sound pipe's, as published. */
  public Inspector(Pipe pipe, OptionalDouble rmsThresholdK) {
    model = new PipeModel(pipe);
    detection = new Detection(rmsThresholdK);
    for (SetUpError error : SetUpError.values()) {
      usualTolerances.put(error, Math.max(error.usual, pipe.tolerances().getOrDefault(error, 0.0)));
    }
  }

  /** Throws {@code BadInputException} if the log cannot be that of this test. */
  public Inspection inspect(PipeLog logged, Progress progress) {
    Response sound = model.response(Groove.NONE, Resolution.FIT);
    Spikes spikes = Spikes.of(model.pipe, sound, logged);
    LogChecks checks = new LogChecks(model.pipe, spikes.without());
    checks.check(sound);
    MeanReadings samples = new MeanReadings(model.pipe, spikes.without());
    Warnings warnings = new Warnings();

    progress.report("searching", 0);
    GrooveSearch search = search(samples, warnings);
    boolean defect = detection.isDefect(search);
    Map<Dimension, Size> sizes = Map.of();
    if (defect && Detection.isAboveNoise(search)) {
      progress.report("sizing", 0.5);
      Profile profile = profile(search);
      for (int restart = 0; restart < MOST_RESTARTS && isBetter(profile, search); restart++) {
        search = search.polished(profile.lowest());
        profile = profile(search);
      }
      boolean explained = new ResidualCheck(search.best()).isNoise();
      sizes = profile.sizes(explained);
      if (explained) {
        warnings.sizes(sizes, model.pipe);
      }
      if (loosened(search.sound()).cost() - loosened(search.best()).cost()
          < Detection.threshold(samples.positions)) {
        warnings.mayBeSetUp();
      }
    } else if (defect != Detection.isAboveNoise(search)) {
      warnings.rulesDisagree(defect);
    }

    GrooveMisfit fit = Detection.isAboveNoise(search) ? search.best() : search.sound();
    ResidualCheck residuals = new ResidualCheck(fit);
    double[] misfitK = Algebra.difference(samples.meansC, fit.fittedC(), 1);
    if (!residuals.isNoise()) {
      warnings.unexplained(fit, residuals.worst(), misfitK[residuals.worst()]);
    }
    checks.unevenness(fit.noiseK).forEach(warnings::add);
    warnings.spikes(spikes.count());
    return new Inspection(
        defect,
        sizes,
        residuals.isNoise(),
        Detection.rmsDifferenceK(fit),
        samples.rmsK(misfitK),
        fit.noiseK,
        residuals.isNoise() ? detection.limits(search.sound()) : List.of(),
        warnings.all(),
        curves(fit));
  }

  private GrooveSearch search(MeanReadings samples, Warnings warnings) {
    double noiseK = model.pipe.noiseK();
    double usedK = Math.max(noiseK, gridNoiseK(samples, Groove.NONE));
    GrooveSearch search = withSuitedTolerances(samples, usedK);
    ResidualCheck residuals = new ResidualCheck(search.best());
    double neededK = Math.max(usedK, gridNoiseK(samples, search.groove()));
    if (residuals.isNoisier() && residuals.noiseK() > neededK) {
      neededK = residuals.noiseK();
      warnings.noisier(neededK, noiseK);
    }
    if (neededK > 1.05 * usedK) {
      search = withSuitedTolerances(samples, neededK);
    }
    // The errors of a fit that fails all the same are no guide to correcting the file.
    if (!search.best().tolerances.equals(model.pipe.tolerances())
        && new ResidualCheck(search.best()).isNoise()) {
      warnings.setUpDiffers(search.best().errorsNeeded());
    }
    return search;
  }

  /** Under the stated tolerances, unless usual ones fit better by more than chance, and suffice. */
  private GrooveSearch withSuitedTolerances(MeanReadings samples, double noiseK) {
    GrooveSearch stated = GrooveSearch.of(model, samples, noiseK, model.pipe.tolerances());
    // The errors that show: the shared ones, each offset, and the places of sensors near an edge.
    double rare = ResidualCheck.rareChiSquared(SetUpError.values().length + samples.positions);
    boolean explained = new ResidualCheck(stated.best()).isNoise();
    if (explained && stated.best().cost() - loosened(stated.best()).cost() < rare) {
      return stated;
    }
    GrooveSearch loose = GrooveSearch.of(model, samples, noiseK, usualTolerances);
    // Errors of the set-up are the better story only if they take most of what was unexplained.
    ResidualCheck left = new ResidualCheck(loose.best());
    boolean helps = left.isNoise() || left.excess() < new ResidualCheck(stated.best()).excess() / 3;
    return helps && stated.best().cost() - loose.best().cost() > rare ? loose : stated;
  }

  /** At this noise, the grid's whole error changes χ² by 1, so it cannot pass for a groove. */
  private double gridNoiseK(MeanReadings samples, Groove groove) {
    return Math.sqrt(samples.sumOfSquares(model.gridErrorK(groove, samples.timesS)));
  }

  private GrooveMisfit loosened(GrooveMisfit fit) {
    return new GrooveMisfit(model, fit.samples, fit.noiseK, usualTolerances, fit.anchor());
  }

  private static Profile profile(GrooveSearch search) {
    ResidualCheck residuals = new ResidualCheck(search.best());
    return new Profile(search, residuals.isNoise() ? 1 : residuals.excess());
  }

  private static boolean isBetter(Profile profile, GrooveSearch search) {
    double cost = search.best().cost();
    return search.best().correctedCost(profile.lowest()) < cost - 1 - 1e-4 * cost;
  }

  private List<Inspection.Curve> curves(GrooveMisfit fit) {
    MeanReadings samples = fit.samples;
    double[] fittedC = fit.fittedC();
    double[] soundC = fit.withoutGrooveC();
    List<Inspection.Curve> curves = new ArrayList<>();
    for (double positionM : model.pipe.positionsM()) {
      List<Inspection.Point> points = new ArrayList<>();
      for (int i = curves.size(); i < fittedC.length; i += samples.positions) {
        if (samples.counts[i] > 0) {
          double timeS = samples.timesS[i / samples.positions];
          points.add(new Inspection.Point(timeS, samples.meansC[i], fittedC[i], soundC[i]));
        }
      }
      curves.add(new Inspection.Curve(positionM, points));
    }
    return curves;
  }
}
