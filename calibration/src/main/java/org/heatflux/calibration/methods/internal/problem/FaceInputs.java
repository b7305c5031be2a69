package org.heatflux.calibration.methods.internal.problem;

import java.util.Arrays;
import org.heatflux.calibration.solver.NodeModel;

/** The entries of a model's state that drive its faces, at the start and the end of a sample. */
public final class FaceInputs {
  private FaceInputs() {}

  /** Holds one face's input at this value over the sample. */
  public static void hold(NodeModel model, double[] state, int face, double value) {
    state[model.from(face)] = value;
    state[model.to(face)] = value;
  }

  /** The change of state that is a step of flux at one face. */
  public static double[] step(NodeModel model, int face, double fluxWm2) {
    double[] change = new double[model.size()];
    hold(model, change, face, fluxWm2);
    return change;
  }

  /** Sets the inputs of both faces to zero. */
  public static void clear(NodeModel model, double[] state) {
    Arrays.fill(state, model.from(NodeModel.FRONT), model.size(), 0);
  }
}
