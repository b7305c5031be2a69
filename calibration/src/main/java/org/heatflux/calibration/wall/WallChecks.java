package org.heatflux.calibration.wall;

import static org.heatflux.core.input.Numbers.plain;

import java.util.List;
import org.heatflux.core.input.Section;

/** Refuses a wall file from which no flux can be worked out, though its wall could be simulated. */
final class WallChecks {
  /** At this Fourier number a sensor has seen 1 part in 100,000 of the face's rise. */
  private static final double BLIND_FOURIER = 0.03;

  /** Here it has seen about a tenth. */
  private static final double AMPLE_FOURIER = 0.25;

  /** A bore with less of the front's diameter than this is a solid body, rounded. */
  private static final double SLIGHTEST_BORE = 0.02;

  private WallChecks() {}

  static void check(Wall wall, Section root) {
    checkBore(wall, root);
    checkDepths(wall, root.sections("sensor"));
    checkFirstPhase(wall, root);
  }

  private static void checkDepths(Wall wall, List<Section> tables) {
    if (wall.back() != null
        || wall.sensors().stream().mapToDouble(Sensor::depthM).distinct().count() > 1) {
      return;
    }
    String depthMm = plain(wall.sensors().get(0).depthM() * 1000);
    throw tables
        .get(tables.size() - 1)
        .problem(
            "depth_mm",
            (tables.size() == 1 ? "the only sensor is" : "the sensors are all")
                + " at depth_mm = "
                + depthMm
                + ", and the back is unknown. The temperature at one depth cannot tell heat that"
                + " enters the front from heat that leaves the back. Put a sensor at another depth,"
                + " or describe the back under [back].");
  }

  private static void checkBore(Wall wall, Section root) {
    Shape shape = wall.shape();
    double boreM = shape.diameterM(wall.thicknessM());
    if (wall.back() == null && boreM < SLIGHTEST_BORE * shape.frontDiameterM()) {
      throw root.section("shape")
          .orElseThrow()
          .wrongValue(
              Keys.DIAMETER.name(),
              ("leaves a bore of only %s mm, whose flux no sensor could tell. If the body is solid, make"
                      + " the layers add up to exactly %s mm; if not, describe the bore under [back]")
                  .formatted(plain(1000 * boreM, 3), plain(1000 * shape.axisDepthM(), 10)));
    }
  }

  private static void checkFirstPhase(Wall wall, Section root) {
    for (Layer layer : wall.layers()) {
      Melting melting = layer.melting();
      if (melting != null && wall.initialC().orElse(Double.NaN) == melting.pointC()) {
        throw root.wrongValue(
            "initial_c",
            "is a layer's melting point, so it does not say whether that layer starts solid or"
                + " liquid. Put it a little above melting_c for a liquid, or a little below for a solid");
      }
    }
  }

  static void checkDelay(Wall wall, Section filter) {
    if (wall.filter().delayS().isEmpty()) {
      return;
    }
    double nearestM = wall.sensors().stream().mapToDouble(Sensor::depthM).min().orElseThrow();
    double diffusionS =
        wall.geometry()
            .diffusionTimeS(0, nearestM, l -> wall.layers().get(l).highestDiffusivityM2S());
    // A sample's flux acts from half a period before its instant.
    double seenForS = wall.filter().delayS().getAsDouble() + wall.samplePeriodS() / 2;
    if (seenForS < BLIND_FOURIER * diffusionS) {
      throw filter.wrongValue(
          "delay_s",
          ("is far shorter than heat needs to reach the nearest sensor, %s mm deep: its reading"
                  + " says nothing yet about the flux. Use delay_s = %s or more, or move a sensor"
                  + " nearer to the front")
              .formatted(plain(nearestM * 1000), plain(AMPLE_FOURIER * diffusionS, 2)));
    }
  }
}
