package org.heatflux.calibration.methods;

import java.util.List;
import org.heatflux.calibration.wall.Layer;
import org.heatflux.calibration.wall.Property;
import org.heatflux.calibration.wall.Sensor;
import org.heatflux.calibration.wall.Wall;

/** Walls that several tests share. */
public final class Walls {
  private Walls() {}

  /** 20 mm of steel with an unknown back. */
  public static Wall plate() {
    return Wall.of(
        0.25,
        List.of(Layer.of(0.02, 54, 7833, 465)),
        List.of(Sensor.at(0.004, 0.05), Sensor.at(0.014, 0.05)));
  }

  /** Two layers and a contact, lagging sensors with offsets listed rear first, an unknown back. */
  public static Wall awkward(boolean varying) {
    double[] atC = {0, 400, 1000};
    Property conductivity =
        varying ? Property.table(atC, new double[] {14, 20, 28}) : Property.constant(18);
    Property heat =
        varying ? Property.table(atC, new double[] {450, 560, 640}) : Property.constant(500);
    return Wall.of(
        1,
        List.of(
            new Layer("", 0.008, conductivity, 7900, heat, 1e-4), Layer.of(0.01, 50, 7850, 470)),
        List.of(new Sensor(0.015, 0.05, 0.7, -1.5, null), new Sensor(0.002, 0.05, 1.2, 2, null)));
  }
}
