package org.heatflux.calibration.methods.internal.uncertainty;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import org.heatflux.calibration.design.SteadyWall;
import org.heatflux.calibration.design.internal.WallTolerances;
import org.heatflux.calibration.design.internal.WallTolerances.Source;
import org.heatflux.calibration.methods.internal.problem.Columns;
import org.heatflux.calibration.methods.internal.problem.Variances;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.series.internal.PreparedLog;
import org.heatflux.calibration.wall.Ablation;
import org.heatflux.calibration.wall.Back;
import org.heatflux.calibration.wall.Charring;
import org.heatflux.calibration.wall.Melting;
import org.heatflux.calibration.wall.Recession;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.internal.Physics;
import org.heatflux.core.internal.review.Tolerance;

/**
 * What its tolerances do to the results on a wall that melts or ablates, which the review cannot
 * follow. The log is solved again with each number p in turn off by its tolerance:
 *
 * <pre>u²(y) = Σ (y(p + u(p)) − y(p))²</pre>
 */
public final class WallVariants {
  private static final String STAGE = "trying the wall's tolerances";

  /** Between such batches, progress is shown and the run can be cancelled. */
  private static final int AT_ONCE = 4;

  private WallVariants() {}

  /** The {@code solver} may be called on any thread. */
  public static Variances effects(
      PreparedLog log, Function<PreparedLog, Columns> solver, Progress progress) {
    Columns results = solver.apply(log).withMisfits(log);
    Variances variances = new Variances(log.rows());
    List<PreparedLog> variants = of(log);
    for (int done = 0; done < variants.size(); done += AT_ONCE) {
      progress.report(STAGE, (double) done / variants.size());
      List<Columns> others =
          variants.subList(done, Math.min(variants.size(), done + AT_ONCE)).parallelStream()
              .map(variant -> solver.apply(variant).withMisfits(variant))
              .toList();
      for (Columns other : others) {
        variances.add(results, other);
        for (int s = 0; s < log.sensors(); s++) {
          variances.addMisfit(log.wall().quantities().misfit(s), results, other);
        }
      }
    }
    return variances;
  }

  private static List<PreparedLog> of(PreparedLog log) {
    Wall wall = log.wall();
    List<PreparedLog> variants = new ArrayList<>();
    WallTolerances sizes = WallTolerances.of(wall);
    for (Tolerance tolerance : sizes.each()) {
      if (tolerance.size() > 0) {
        variants.add(offBy(tolerance, log));
      }
    }
    double meltingK = sizes.size(Source.MELTING);
    for (int l = 0; l < wall.layers().size() && meltingK > 0; l++) {
      Melting melting = wall.layers().get(l).melting();
      if (melting != null) {
        // Away from the first temperature, so that the wall starts in the same phase.
        double shiftK = Math.copySign(meltingK, melting.pointC() - log.filledC(0)[0]);
        variants.add(log.onWall(meltingHigherBy(shiftK, l, wall)));
      }
    }
    Recession recession = wall.ablation().recession();
    double share = sizes.size(Source.RECESSION);
    if (recession != null && share > 0) {
      // Less of it, so that the face passes no sensor that still reads.
      Ablation less =
          new Ablation(wall.ablation().charring(), recession.scaled(Math.max(0, 1 - share)));
      variants.add(log.onWall(wall.withAblation(less)));
    }
    return variants;
  }

  /** A layer that does not melt stays as it is. */
  public static Wall meltingHigherBy(double shiftK, int at, Wall wall) {
    Melting melting = wall.layers().get(at).melting();
    return melting == null
        ? wall
        : wall.withLayer(
            at,
            layer ->
                layer.withMelting(new Melting(melting.pointC() + shiftK, melting.latentHeatJKg())));
  }

  private static PreparedLog offBy(Tolerance tolerance, PreparedLog log) {
    int at = tolerance.index();
    DoubleSummaryStatistics rangeC =
        Arrays.stream(log.filledC(SteadyWall.frontAnchor(log.wall()))).summaryStatistics();
    double size = Math.max(tolerance.sizeAt(rangeC.getMin()), tolerance.sizeAt(rangeC.getMax()));
    return switch (tolerance.kind()) {
      case OFFSET -> log.corrected(at, readingC -> readingC + size);
      case GAIN -> log.corrected(at, readingC -> readingC + size * (readingC - Physics.ROOM_C));
      default -> log.onWall(offBy(tolerance.kind(), at, size, log.wall()));
    };
  }

  /** The wall with one of its own numbers off by this much. A sensor stays inside it. */
  static Wall offBy(Tolerance.Kind kind, int at, double size, Wall wall) {
    Back back = wall.back();
    return switch (kind) {
      case CONDUCTIVITY -> scaled(wall, at, 1 + size, 1);
      case CAPACITY -> scaled(wall, at, 1, 1 + size);
      case CONTACT ->
          wall.withLayer(
              at, l -> l.withContactResistanceM2KW(l.contactResistanceM2KW() * (1 + size)));
      case CONVECTION ->
          back == null
              ? wall
              : wall.withBack(
                  new Back(back.convectionWm2K() * (1 + size), back.ambientC(), back.kind()));
      case AMBIENT ->
          back == null
              ? wall
              : wall.withBack(new Back(back.convectionWm2K(), back.ambientC() + size, back.kind()));
      case DEPTH -> {
        double depthM = wall.sensors().get(at).depthM();
        boolean inside = depthM + size >= 0 && depthM + size <= wall.thicknessM();
        yield wall.withSensor(
            at, s -> s.withDepthM(inside ? depthM + size : Math.max(0, depthM - size)));
      }
      case LAG -> wall.withSensor(at, s -> s.withLagS(Math.max(0, s.lagS() + size)));
      case OFFSET, GAIN -> throw new IllegalArgumentException(kind + " is of the readings");
    };
  }

  /** A layer's char and its latent heat are known no better than the layer is. */
  private static Wall scaled(Wall wall, int at, double conductivity, double capacity) {
    Wall scaled = wall.withLayer(at, layer -> layer.scaled(conductivity, capacity));
    Melting melting = wall.layers().get(at).melting();
    if (melting != null) {
      Melting more = new Melting(melting.pointC(), capacity * melting.latentHeatJKg());
      return scaled.withLayer(at, layer -> layer.withMelting(more));
    }
    Charring c = wall.ablation().charring();
    if (c == null || at > 0) {
      return scaled;
    }
    Charring other =
        new Charring(
            c.conductivityWmK().scaled(conductivity),
            c.densityKgM3(),
            c.specificHeatJKgK().scaled(capacity),
            c.gasSpecificHeatJKgK().scaled(capacity),
            c.heatOfPyrolysisJKg() * capacity,
            c.reactions());
    return scaled.withAblation(new Ablation(other, wall.ablation().recession()));
  }
}
