package org.heatflux.calibration.methods.internal.problem;

import static org.heatflux.calibration.solver.NodeModel.BACK;
import static org.heatflux.calibration.solver.NodeModel.FRONT;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.heatflux.calibration.design.SteadyWall;
import org.heatflux.calibration.solver.NodeModel;
import org.heatflux.calibration.solver.internal.SensorLag;
import org.heatflux.calibration.wall.Sensor;
import org.heatflux.calibration.wall.Wall;

/**
 * A problem with one unknown flux, held over each sample, for the methods that take only one.
 *
 * <p>A wall with an unknown back takes two passes. The first ends the wall at the rear sensor,
 * whose readings are its boundary, and finds the front flux. The second knows that flux, and finds
 * the back's from the rear sensor.
 */
public final class SingleFluxProblem {
  private static final int NONE = -1;

  public final NodeModel model;

  /** The face whose flux is sought; the other's input is known. */
  public final int face;

  /** The model's sensors that the flux is fitted to, and where each of them is in the log. */
  public final int[] fitted;

  public final int[] columns;

  /** The sensor in the log that is the boundary, if {@link #knowsTemperature}. */
  public final int rear;

  public final double[] firstState;
  private final double rearLagS;

  private SingleFluxProblem(
      NodeModel model,
      int face,
      int[] fitted,
      int[] columns,
      int rear,
      double rearLagS,
      double[] firstState) {
    this.model = model;
    this.face = face;
    this.fitted = fitted;
    this.columns = columns;
    this.rear = rear;
    this.rearLagS = rearLagS;
    this.firstState = firstState;
  }

  public static SingleFluxProblem front(NodeModel whole, double[] wholeState) {
    Wall wall = whole.wall();
    List<Sensor> sensors = wall.sensors();
    if (wall.back() != null) {
      int[] all = IntStream.range(0, sensors.size()).toArray();
      return new SingleFluxProblem(whole, FRONT, all, all, NONE, 0, wholeState);
    }
    int rear = SteadyWall.backAnchor(wall);
    double endM = sensors.get(rear).depthM();
    int[] ahead =
        IntStream.range(0, sensors.size()).filter(s -> sensors.get(s).depthM() < endM).toArray();
    NodeModel model =
        whole.heldBehindAs(
            wall.cutAt(endM).withSensors(Arrays.stream(ahead).mapToObj(sensors::get).toList()));
    double[] state = model.frontPartOf(whole, wholeState);
    for (int s = 0; s < ahead.length; s++) {
      state[model.junction(s)] = wholeState[whole.junction(ahead[s])];
    }
    state[model.to(FRONT)] = wholeState[whole.to(FRONT)];
    state[model.to(BACK)] = model.faceC(BACK, state);

    int[] fitted = IntStream.range(0, ahead.length).toArray();
    return new SingleFluxProblem(
        model, FRONT, fitted, ahead, rear, sensors.get(rear).lagS(), state);
  }

  public static SingleFluxProblem back(NodeModel whole, double[] wholeState) {
    int[] rear = {SteadyWall.backAnchor(whole.wall())};
    return new SingleFluxProblem(whole, BACK, rear, rear, NONE, 0, wholeState);
  }

  public int otherFace() {
    return face == FRONT ? BACK : FRONT;
  }

  /** Whether the known input runs straight between samples, as a temperature does. */
  public boolean knowsTemperature() {
    return rear != NONE;
  }

  /** The boundary's temperature, with the rear sensor's lag undone. */
  public double boundaryC(double readingC, double readingBeforeC) {
    return SensorLag.undoneC(
        rearLagS, readingC, (readingC - readingBeforeC) / model.wall().samplePeriodS());
  }

  /** Sets the inputs for the next sample. */
  public void drive(double[] state, double fluxWm2, double known) {
    int other = otherFace();
    state[model.from(other)] = knowsTemperature() ? state[model.to(other)] : known;
    state[model.to(other)] = known;
    FaceInputs.hold(model, state, face, fluxWm2);
  }

  /** A row shows the flux of the sample before it. The first has none, so it takes the next one. */
  public double[] firstStateWith(double fluxWm2) {
    double[] state = firstState.clone();
    state[model.to(face)] = fluxWm2;
    return state;
  }

  /** Of the fitted sensor that is nearest the face. */
  public double nearestNoiseK() {
    Wall wall = model.wall();
    return wall.sensors().get(face == FRONT ? SteadyWall.frontAnchor(wall) : fitted[0]).noiseK();
  }

  public double noiseK(int fittedIndex) {
    return model.wall().sensors().get(fitted[fittedIndex]).noiseK();
  }
}
