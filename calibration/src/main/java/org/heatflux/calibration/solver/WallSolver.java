package org.heatflux.calibration.solver;

import static org.heatflux.core.internal.Physics.ABSOLUTE_ZERO_C;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.heatflux.calibration.internal.numerics.Roots;
import org.heatflux.calibration.solver.internal.SensorLag;
import org.heatflux.calibration.wall.Ablation;
import org.heatflux.calibration.wall.Property;
import org.heatflux.calibration.wall.Sensor;
import org.heatflux.calibration.wall.Wall;
import org.jspecify.annotations.Nullable;

/**
 * Conduction through a layered wall, and what each sensor y makes of it:
 *
 * <pre>ρ A ∂H/∂t = ∂/∂x (k(T) A ∂T/∂x)        τ dy/dt = T(x_sensor) − y</pre>
 *
 * <p>H is ∫ c dT, plus the latent heat of what has melted, and A(x) is the area over the front's.
 * Finite volumes, of second order in space and time. It starts at time 0, uniform at the wall's
 * initial temperature. Stepping allocates nothing, unless the face recedes. For one thread at a
 * time.
 *
 * <p>A front layer that chars or recedes adds the terms of {@link AblationBalance}.
 */
public final class WallSolver {
  private static final int MAX_HALVINGS = 20;

  /** Instants closer than this part of a step are one. */
  private static final double SAME_INSTANT = 1e-8;

  /** A steady back temperature is sought below this, which no solid survives. */
  private static final double HOTTEST_C = 1e5;

  private static final double STEADY_TOLERANCE_K = 1e-10;

  private final List<Sensor> sensors;
  private final Ablation ablation;
  private final double longestStepS;
  final Mesh mesh;
  final HeatBalance balance;
  private final Stepper stepper;
  final Mesh.Stencil[] stencils;
  private final double[] atSensorsC;
  private final double[] junctionsC;
  private double timeS;

  /** Takes the derivatives of each step, while it is set. */
  @Nullable Tangent recording;

  public WallSolver(Wall wall, Fineness fineness) {
    this(wall, new Spacing(wall, fineness), fineness.stepsPerSample());
  }

  /** With a spacing that may come from another wall with as many layers. */
  public WallSolver(Wall wall, Spacing spacing, int stepsPerSample) {
    wall.checkSensors();
    sensors = wall.sensors();
    ablation = wall.ablation();
    longestStepS = wall.samplePeriodS() / stepsPerSample;
    mesh = new Mesh(wall, spacing);
    balance = HeatBalance.of(wall, mesh);
    stepper = new Stepper(balance);
    stencils = sensors.stream().map(s -> mesh.stencilAt(s.depthM())).toArray(Mesh.Stencil[]::new);
    atSensorsC = new double[sensors.size()];
    junctionsC = new double[sensors.size()];
    startUniform(0, wall.initialC().orElse(Simulation.ROOM_C));
  }

  public void startUniform(double startS, double temperatureC) {
    startSteady(startS, 0, temperatureC);
  }

  /**
   * Starts with this flux at the front flowing through the whole wall, and the back at {@code
   * backC}.
   */
  public void startSteady(double startS, double fluxWm2, double backC) {
    double nodeC = backC;
    for (int i = mesh.links.length; i >= 0; i--) {
      balance.unknowns[i] = mesh.nodes[i].energyJm2(nodeC);
      if (i > 0) {
        Mesh.Link link = mesh.links[i - 1];
        Property conductivity = link.conductivityWmK();
        nodeC =
            conductivity.temperatureAtIntegral(
                conductivity.integral(nodeC) + fluxWm2 / link.perM());
      }
    }
    settleSensors(startS);
  }

  /**
   * Starts in the state that the two faces would bring about if they stayed as they are at {@code
   * startS}. One face's flux must depend on its temperature, or there is no such state.
   */
  public void startSteady(double startS, Boundary front, Boundary back) {
    DoubleUnaryOperator surplusWm2 = backC -> steadySurplusWm2(startS, front, back, backC);
    if (surplusWm2.applyAsDouble(ABSOLUTE_ZERO_C) <= 0
        || surplusWm2.applyAsDouble(HOTTEST_C) >= 0) {
      throw new IllegalArgumentException("these faces allow no single steady state");
    }
    double backC = Roots.between(surplusWm2, ABSOLUTE_ZERO_C, HOTTEST_C, STEADY_TOLERANCE_K);
    startSteady(startS, mesh.backArea * back.fluxWm2(startS, backC), backC);
  }

  /** The temperature of each node from front to back, and then of each sensor's junction. */
  public double[] stateC() {
    double[] stateC = Arrays.copyOf(balance.temperaturesC, mesh.nodes.length + junctionsC.length);
    System.arraycopy(junctionsC, 0, stateC, mesh.nodes.length, junctionsC.length);
    return stateC;
  }

  /** Starts from temperatures in the order of {@link #stateC}. */
  public void start(double startS, double[] stateC) {
    for (int i = 0; i < mesh.nodes.length; i++) {
      balance.unknowns[i] = mesh.nodes[i].energyJm2(stateC[i]);
    }
    settleSensors(startS);
    System.arraycopy(stateC, mesh.nodes.length, junctionsC, 0, junctionsC.length);
  }

  /**
   * Steps to a later time, in as many steps as the fineness and the histories' corners ask for.
   *
   * @throws DivergedException if the flux is beyond anything physical
   */
  public void advanceTo(double endS, Boundary front, Boundary back) {
    double slackS = Math.max(SAME_INSTANT * longestStepS, 2 * Math.ulp(endS));
    while (timeS < endS - slackS) {
      double breakS =
          Math.min(
              front.driver().nextBreakS(timeS + slackS), back.driver().nextBreakS(timeS + slackS));
      double fromS = timeS;
      double toS = breakS < endS - slackS ? breakS : endS;
      // A stiff mode changes sign with each step as it dies, so an even number cannot overshoot.
      long steps = 2 * Math.max(1, (long) Math.ceil((toS - fromS - slackS) / (2 * longestStepS)));
      for (long i = 1; i <= steps; i++) {
        stepTo(i == steps ? toS : fromS + (toS - fromS) * i / steps, front, back, 0);
      }
    }
  }

  public double timeS() {
    return timeS;
  }

  /**
   * What a sensor reads, with its lag and offset and without noise; NaN once the face is past it.
   */
  public double readingC(int sensor) {
    return ablation.hasPassed(sensors.get(sensor).depthM(), timeS)
        ? Double.NaN
        : junctionsC[sensor] + sensors.get(sensor).offsetK();
  }

  public double frontC() {
    return balance.temperaturesC[0];
  }

  public double backC() {
    return balance.temperaturesC[mesh.links.length];
  }

  /**
   * The flux through a back that is held at one temperature. It stores nothing, so this is what
   * reaches it; h (T − T_held) would magnify the least error in T.
   */
  double heldBackFluxWm2() {
    return balance.linkFluxesWm2[mesh.links.length - 1] / mesh.backArea;
  }

  /** The flux between layers {@code i} and {@code i + 1}, counted from 0. */
  public double interfaceFluxWm2(int i) {
    return balance.interfaceFluxWm2(i);
  }

  /** The value of a result column that the wall's moving boundary adds; NaN if it has none now. */
  public double extra(String column) {
    return balance.extra(column);
  }

  /** The heat in the wall, above a datum that is fixed for this wall, if it does not ablate. */
  public double storedEnergyJm2() {
    return Arrays.stream(balance.unknowns, 0, mesh.nodes.length).sum();
  }

  private void settleSensors(double startS) {
    balance.startAfresh();
    restart(startS);
    System.arraycopy(atSensorsC, 0, junctionsC, 0, junctionsC.length);
  }

  private void restart(double startS) {
    balance.refresh();
    timeS = startS;
    balance.beginStep(startS, startS + longestStepS);
    placeSensors();
    for (int s = 0; s < stencils.length; s++) {
      atSensorsC[s] = stencils[s].of(balance.temperaturesC);
    }
  }

  /** The sensors stay in the material, while the mesh follows a receding face. */
  private void placeSensors() {
    for (int s = 0; s < stencils.length && ablation.recession() != null; s++) {
      stencils[s] = mesh.stencilAt(balance.meshDepthM(sensors.get(s).depthM()));
    }
  }

  /** What the front takes in beyond what the back gives off; it falls as the back warms. */
  private double steadySurplusWm2(double startS, Boundary front, Boundary back, double backC) {
    double fluxWm2 = mesh.backArea * back.fluxWm2(startS, backC);
    startSteady(startS, fluxWm2, backC);
    return front.fluxWm2(startS, Math.max(frontC(), ABSOLUTE_ZERO_C)) - fluxWm2;
  }

  /** Starts from the balance's unknowns and then each junction's temperature. */
  void load(double startS, double[] state) {
    System.arraycopy(state, 0, balance.unknowns, 0, balance.unknowns.length);
    balance.confine();
    restart(startS);
    System.arraycopy(state, balance.unknowns.length, junctionsC, 0, junctionsC.length);
  }

  /** The reverse of {@link #load}. */
  void save(double[] state) {
    System.arraycopy(balance.unknowns, 0, state, 0, balance.unknowns.length);
    System.arraycopy(junctionsC, 0, state, balance.unknowns.length, junctionsC.length);
  }

  private void stepTo(double toS, Boundary front, Boundary back, int halvings) {
    balance.beginStep(timeS, toS);
    StepSlopes slopes = recording == null ? null : recording.next(timeS, toS, balance);
    if (stepper.step(timeS, toS - timeS, front, back, slopes)) {
      balance.moveTo(toS);
      placeSensors();
      if (recording != null) {
        recording.keep(balance);
      }
      followWithJunctions(toS - timeS);
      timeS = toS;
    } else if (halvings < MAX_HALVINGS) {
      stepTo((timeS + toS) / 2, front, back, halvings + 1);
      stepTo(toS, front, back, halvings + 1);
    } else {
      throw new DivergedException(timeS);
    }
  }

  private void followWithJunctions(double stepS) {
    for (int s = 0; s < stencils.length; s++) {
      double nowC = stencils[s].of(balance.temperaturesC);
      junctionsC[s] =
          SensorLag.followC(sensors.get(s).lagS(), stepS, junctionsC[s], atSensorsC[s], nowC);
      atSensorsC[s] = nowC;
    }
  }
}
