package org.heatflux.core.internal.review;

import org.heatflux.core.internal.Physics;
import org.heatflux.core.internal.review.Tolerance.Kind;
import org.heatflux.core.internal.state.StateWalk;
import org.heatflux.core.internal.wall.CellWall;
import org.heatflux.core.internal.wall.Cells;
import org.jspecify.annotations.Nullable;

/**
 * Runs the wall file beside the readings. A small wall is held to the anchor sensors, which is a
 * direct problem and owes nothing to any inverse method. Its {@link Sensitivities} then say what
 * each tolerance does to the results, and how far the other facts that are known may be missed.
 */
final class WallAudit {
  /** In standard deviations. Normal errors pass it in one wall of about ten thousand. */
  static final double LIMIT = 4;

  /** The audit's coarse cells err as a property this far off would, whatever the file claims. */
  private static final double OWN_ERROR = 0.02;

  /** The first profile may be off by the spread of the readings, which counts as two deviations. */
  private static final double START_SIZE = 0.5;

  /** A flag needs so many samples in a row, and two blocks at least. */
  private static final int SAMPLES_TO_RAISE = 3;

  /** A flag stays for so many steps at least, however thin the wall. */
  private static final int LEAST_STEPS_TO_CLEAR = 10;

  /**
   * A back face is unknown when its uncertainty passes both this and a share of the wall's rise.
   */
  private static final double BACK_FACE_K = 10;

  private static final double BACK_FACE_SHARE = 0.03;

  private final Cells cells;
  private final int[] anchors;
  private final int sensors;
  private final double stepS;

  /** The series are the sensors, then the front flux and the back flux. */
  private final Blocks blocks;

  private final CellWall wall;
  private final Sensitivities slopes;
  private final ToleranceEffects effects;
  private final Suspicion spareSuspicion;
  private final Suspicion backSuspicion;
  private final SpareSensorCheck spares;
  private final @Nullable PassiveBackCheck passive;
  private boolean started;

  WallAudit(AuditPlan plan) {
    cells = plan.cells();
    anchors = plan.anchors();
    sensors = cells.sensors().size();
    stepS = plan.stepS();
    blocks = new Blocks(sensors + 2, plan.strideTicks());
    wall = new CellWall(cells, stepS, plan.anchorNodes());
    slopes = new Sensitivities(plan);
    effects = new ToleranceEffects(plan);
    double[] sizes = new double[slopes.columns()];
    for (int p = 0; p < slopes.startColumn(); p++) {
      Kind kind = plan.tolerances().get(p).kind();
      boolean property = kind == Kind.CONDUCTIVITY || kind == Kind.CAPACITY;
      sizes[p] = Math.max(plan.tolerances().get(p).size(), property ? OWN_ERROR : 0);
    }
    sizes[slopes.startColumn()] = START_SIZE;
    sizes[slopes.bendColumn()] = 1;
    int toRaise = Math.max(2, (SAMPLES_TO_RAISE + plan.strideTicks() - 1) / plan.strideTicks());
    // Half the diffusion time is five time constants of the wall between the anchors.
    int rear = cells.nodeOf(cells.rearSensor());
    double crossingS = plan.diffusionTimeS(cells.nodeOf(anchors[0]), rear, Physics.ROOM_C) / 2;
    int toClear = (int) Math.max(LEAST_STEPS_TO_CLEAR, crossingS / stepS);
    spareSuspicion = new Suspicion(sizes.length, toRaise, toClear);
    backSuspicion = new Suspicion(PassiveBackCheck.CONDITIONS, toRaise, toClear);
    spares = new SpareSensorCheck(plan, sizes, spareSuspicion);
    passive =
        cells.back().kind() == Cells.BackKind.PASSIVE
            ? new PassiveBackCheck(plan, sizes, backSuspicion)
            : null;
  }

  /** Takes one instant's readings, and the fluxes estimated for it. The back's may be NaN. */
  void add(double[] readingsC, double frontWm2, double backWm2, double noiseRatio) {
    for (int s = 0; s < sensors; s++) {
      blocks.add(s, readingsC[s]);
    }
    blocks.add(sensors, frontWm2);
    blocks.add(sensors + 1, cells.back().isKnown() || Double.isNaN(backWm2) ? 0 : backWm2);
    if (!blocks.endSample()) {
      return;
    }
    if (started) {
      stepWall();
      slopes.step(wall, blocks);
    } else {
      start();
    }
    effects.update(slopes, wall);
    spares.judge(wall, slopes, blocks, noiseRatio);
    if (passive != null) {
      passive.judge(wall, slopes, blocks, noiseRatio);
    }
  }

  /** After an instant with no readings the wall starts afresh. The flags stay. */
  void interrupt() {
    blocks.restart();
    started = false;
    spareSuspicion.interrupt();
    backSuspicion.interrupt();
  }

  boolean isInsulated() {
    return cells.back().isKnown() && cells.back().convectionWm2K() == 0;
  }

  ToleranceEffects effects() {
    return effects;
  }

  /**
   * The back face's temperature is the rear sensor's less q_back R, so insulation there hides it.
   */
  boolean knowsBackFace(double uBackWm2) {
    if (!started || cells.back().isKnown()) {
      return true;
    }
    int rear = cells.nodeOf(cells.rearSensor());
    double rearC = blocks.mean(cells.rearSensor());
    double resistanceM2KW = 0;
    for (int i = rear; i < cells.count() - 1; i++) {
      resistanceM2KW +=
          cells.nodes().get(i).path()
              / (cells.isJoint(i) ? 1 : cells.material(i).conductivityWmK().at(rearC));
    }
    double doubtK = uBackWm2 * cells.backArea() * resistanceM2KW;
    return !(doubtK > Math.max(BACK_FACE_K, BACK_FACE_SHARE * Math.abs(rearC - Physics.ROOM_C)));
  }

  /** The flag that is up, if one is. */
  @Nullable Suspicion raised() {
    return spareSuspicion.isRaised()
        ? spareSuspicion
        : backSuspicion.isRaised() ? backSuspicion : null;
  }

  /** Whether the other sensors show that this one is not off by so much. */
  boolean rulesOut(int sensor, double errorK) {
    return spares.rulesOut(slopes, sensor, errorK);
  }

  /** NaN for an anchor, and before the first step. */
  double misfitK(int sensor) {
    return started ? spares.misfitK(sensor) : Double.NaN;
  }

  void clearFlags() {
    spareSuspicion.clear();
    backSuspicion.clear();
  }

  void keep(StateWalk state) {
    blocks.keep(state);
    wall.keep(state);
    slopes.keep(state);
    effects.keep(state);
    spareSuspicion.keep(state);
    backSuspicion.keep(state);
    spares.keep(state);
    if (passive != null) {
      passive.keep(state);
    }
    started = state.keep(started);
  }

  private void stepWall() {
    for (int s : anchors) {
      double lagK = cells.sensors().get(s).lagS() * blocks.change(s) / stepS;
      wall.lead(cells.nodeOf(s), blocks.mean(s) + lagK);
    }
    double frontWm2 = blocks.mean(sensors);
    double backWm2 = blocks.mean(sensors + 1);
    wall.step(
        frontWm2 - blocks.change(sensors), frontWm2, backWm2 - blocks.change(sensors + 1), backWm2);
  }

  private void start() {
    for (int node = 0; node < cells.count(); node++) {
      wall.temperaturesC()[node] = firstGuessC(node);
    }
    wall.settleSensors();
    double coldestC = Double.POSITIVE_INFINITY;
    double hottestC = Double.NEGATIVE_INFINITY;
    for (int s = 0; s < sensors; s++) {
      coldestC = Math.min(coldestC, blocks.mean(s));
      hottestC = Math.max(hottestC, blocks.mean(s));
    }
    // Behind the last sensor of a hot wall, the profile may fall anywhere towards the room's.
    double behindK = cells.back().isKnown() ? Math.abs(coldestC - Physics.ROOM_C) : 0;
    if (passive != null) {
      passive.start(wall, hottestC - coldestC);
    }
    stepWall();
    slopes.start(wall, blocks, hottestC - coldestC + behindK);
    started = true;
  }

  /** Straight lines between the sensors, and level beyond them. */
  private double firstGuessC(int node) {
    int before = cells.frontSensor();
    int after = cells.rearSensor();
    for (int s = 0; s < sensors; s++) {
      int at = cells.nodeOf(s);
      before = at <= node && at > cells.nodeOf(before) ? s : before;
      after = at >= node && at < cells.nodeOf(after) ? s : after;
    }
    double fromM = cells.nodes().get(cells.nodeOf(before)).depthM();
    double toM = cells.nodes().get(cells.nodeOf(after)).depthM();
    double part = toM > fromM ? (cells.nodes().get(node).depthM() - fromM) / (toM - fromM) : 0;
    return blocks.mean(before) + part * (blocks.mean(after) - blocks.mean(before));
  }
}
