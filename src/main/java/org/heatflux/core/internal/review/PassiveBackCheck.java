package org.heatflux.core.internal.review;

import org.heatflux.core.internal.Evidence;
import org.heatflux.core.internal.review.Tolerance.Kind;
import org.heatflux.core.internal.state.StateWalk;
import org.heatflux.core.internal.wall.CellWall;
import org.heatflux.core.internal.wall.Cells;
import org.heatflux.core.result.Estimate;

/**
 * A passive back loses h (T − T_ambient) for some h from 0 to ∞. So the flux that the readings
 * bring to the rear sensor must lie between what the wall behind it takes in those two cases:
 *
 * <pre>min(q_insulated, q_held) ≤ q_arriving ≤ max(q_insulated, q_held)</pre>
 *
 * All three are direct problems, so the check holds even where the back face cannot be known.
 */
final class PassiveBackCheck {
  /** How hot each anchor is, and the difference between them. */
  static final int CONDITIONS = 3;

  /** Past boiling water, and so past any real back. */
  private static final double HELD_WM2K = 1e6;

  /** The slowest mode of a slab that is held on one side fades in this share of R C. */
  private static final double FADING = 4 / (Math.PI * Math.PI);

  private final Cells cells;
  private final int[] anchors;
  private final int rear;
  private final double stepS;
  private final double[] sizes;
  private final double noiseK;
  private final double ambientK;
  private final double behindFraction;
  private final CellWall insulated;
  private final CellWall held;
  private final Suspicion suspicion;

  /** What the unknown first profile behind the rear sensor may still do to the flux there. */
  private double startK;

  private final transient double[] conditionsK = new double[CONDITIONS];

  PassiveBackCheck(AuditPlan plan, double[] sizes, Suspicion suspicion) {
    cells = plan.cells();
    anchors = plan.anchors();
    rear = cells.nodeOf(anchors[1]);
    stepS = plan.stepS();
    this.sizes = sizes;
    this.suspicion = suspicion;
    noiseK = Math.max(plan.noisesK().get(anchors[0]), plan.noisesK().get(anchors[1]));
    ambientK = plan.sizeOf(Kind.AMBIENT, 0);
    double largest = 0;
    for (int p = 0; p < plan.tolerances().size(); p++) {
      Kind kind = plan.tolerances().get(p).kind();
      boolean ofLayer = kind == Kind.CONDUCTIVITY || kind == Kind.CAPACITY || kind == Kind.CONTACT;
      if (ofLayer && plan.tolerances().get(p).index() >= cells.layer(rear)) {
        largest = Math.max(largest, sizes[p]);
      }
    }
    behindFraction = largest;
    double ambientC = cells.back().ambientC();
    insulated = new CellWall(cells, stepS, plan.anchorNodes());
    held =
        new CellWall(
            cells.withBack(new Cells.Back(Cells.BackKind.KNOWN, HELD_WM2K, ambientC)),
            stepS,
            plan.anchorNodes());
  }

  /** From the audit's first profile, which is uniform behind the rear sensor. */
  void start(CellWall wall, double unknownK) {
    for (int i = 0; i < cells.count(); i++) {
      insulated.temperaturesC()[i] = wall.temperaturesC()[i];
      held.temperaturesC()[i] = wall.temperaturesC()[i];
    }
    startK = unknownK + Math.abs(wall.temperaturesC()[rear] - cells.back().ambientC());
  }

  /** Follows the step that the audit's wall has just taken. */
  void judge(CellWall wall, Sensitivities slopes, Blocks readings, double noiseRatio) {
    follow(insulated, wall);
    follow(held, wall);
    double resistanceM2KW = 0;
    double capacityJm2K = 0;
    for (int i = rear; i < cells.count(); i++) {
      resistanceM2KW += 1 / held.nearConductanceWm2K(i);
      capacityJm2K += held.capacityJm2K(i);
    }
    startK /= 1 + stepS / (FADING * resistanceM2KW * capacityJm2K);

    // What a kelvin at the rear sensor moves within one step bounds what its noise and bend do.
    double quickWm2K =
        wall.capacityJm2K(rear) / stepS
            + wall.farConductanceWm2K(rear - 1)
            + (rear < cells.count() - 1 && !cells.isJoint(rear)
                ? wall.nearConductanceWm2K(rear)
                : 0);
    double roughK =
        2 * noiseRatio * noiseK + Sensitivities.BEND_SHARE * Math.abs(readings.bend(anchors[1]));
    double variance = square(quickWm2K * roughK) + square(startK / resistanceM2KW);
    double levelK2 = square(ambientK);
    for (int p = 0; p < sizes.length; p++) {
      variance += square(sizes[p] * slopes.fluxesWm2(rear)[p]);
      levelK2 += square(sizes[p] * slopes.changesK(rear)[p]);
    }
    double insulatedWm2 = insulated.surplusWm2(rear);
    double heldWm2 = held.surplusWm2(rear);
    double arrivingWm2 = insulated.meanFluxWm2(rear);
    double insulatedExcess = excess(insulatedWm2, arrivingWm2, variance);
    double heldExcess = excess(heldWm2, arrivingWm2, variance + levelK2 / square(resistanceM2KW));
    double excess = insulatedWm2 * heldWm2 > 0 ? Math.min(insulatedExcess, heldExcess) : 0;

    conditionsK[0] = Math.abs(readings.mean(anchors[0]) - cells.back().ambientC());
    conditionsK[1] = Math.abs(readings.mean(anchors[1]) - cells.back().ambientC());
    conditionsK[2] = Math.abs(readings.mean(anchors[0]) - readings.mean(anchors[1]));
    if (suspicion.judge(excess, conditionsK)) {
      double foundWm2 = Math.abs(insulatedExcess < heldExcess ? insulatedWm2 : heldWm2);
      suspicion.note(
          heldWm2 < 0 ? Evidence.BACK_TAKES_IN_HEAT : Evidence.BACK_LOSES_TOO_MUCH,
          Estimate.NO_SENSOR,
          foundWm2,
          foundWm2 / excess);
    }
  }

  void keep(StateWalk state) {
    insulated.keep(state);
    held.keep(state);
    startK = state.keep(startK);
  }

  private double excess(double surplusWm2, double arrivingWm2, double variance) {
    double takenWm2 = arrivingWm2 - surplusWm2;
    return Math.abs(surplusWm2)
        / (WallAudit.LIMIT * Math.sqrt(variance + square(behindFraction * takenWm2)));
  }

  private void follow(CellWall bound, CellWall wall) {
    for (int s : anchors) {
      bound.lead(cells.nodeOf(s), wall.temperaturesC()[cells.nodeOf(s)]);
    }
    bound.step(0, 0, 0, 0);
  }

  private static double square(double x) {
    return x * x;
  }
}
