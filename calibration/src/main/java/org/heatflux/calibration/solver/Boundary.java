package org.heatflux.calibration.solver;

import org.heatflux.calibration.wall.Back;
import org.heatflux.core.table.FrontSurface;

/**
 * The net flux q(t, T) at a face, driven by one history. It is positive in +x: into the front, and
 * out of the back.
 */
public abstract class Boundary {
  public static final Boundary INSULATED = flux(History.constant(0));

  /** Leaves 1 mK across the joint at 10 MW/m². */
  private static final double HOLDING_WM2K = 1e10;

  /** Loose enough for the flux to stand well above the rounding of the temperatures. */
  private static final double FRONT_HOLDING_WM2K = 1e8;

  private static final double SLOPE_STEP_K = 0.01;

  private final History driver;

  private Boundary(History driver) {
    this.driver = driver;
  }

  /** A given net flux, at either face. */
  public static Boundary flux(History netWm2) {
    return new Boundary(netWm2) {
      @Override
      double netWm2(double driven, double faceC) {
        return driven;
      }

      @Override
      double slopeWm2K(double faceC) {
        return 0;
      }
    };
  }

  /** A front face under an incident flux, which loses heat by radiation and convection. */
  public static Boundary incident(FrontSurface surface, History incidentWm2) {
    return new Boundary(incidentWm2) {
      @Override
      double netWm2(double driven, double faceC) {
        return surface.netWm2(driven, faceC);
      }

      @Override
      double slopeWm2K(double faceC) {
        return (netWm2(0, faceC + SLOPE_STEP_K) - netWm2(0, faceC - SLOPE_STEP_K))
            / (2 * SLOPE_STEP_K);
      }

      @Override
      boolean isLinear() {
        return false;
      }
    };
  }

  /** The same in a gas whose temperature changes: h T_gas warms the face as ε q_incident does. */
  public static Boundary incident(FrontSurface surface, History incidentWm2, History gasC) {
    double gasWm2K = surface.convectionWm2K() / surface.emissivity();
    return incident(
        new FrontSurface(surface.emissivity(), surface.convectionWm2K(), 0),
        new History() {
          @Override
          public double at(double timeS) {
            return incidentWm2.at(timeS) + gasWm2K * gasC.at(timeS);
          }

          @Override
          public double nextBreakS(double timeS) {
            return Math.min(incidentWm2.nextBreakS(timeS), gasC.nextBreakS(timeS));
          }
        });
  }

  /** A front face that follows a temperature, to 0.01 K for each MW/m². */
  public static Boundary frontHeldAt(History temperatureC) {
    return convective(-FRONT_HOLDING_WM2K, temperatureC);
  }

  /** An insulated or convective back face. */
  public static Boundary back(Back back) {
    return convective(back.convectionWm2K(), History.constant(back.ambientC()));
  }

  /**
   * A back whose h grows with its distance ΔT from the surroundings, as exp(growth |ΔT| / reachK),
   * and no further beyond that reach.
   */
  public static Boundary back(Back back, double growth, double reachK) {
    return new Boundary(History.constant(back.ambientC())) {
      @Override
      double netWm2(double driven, double faceC) {
        return convectionWm2K(faceC) * (faceC - driven);
      }

      @Override
      double slopeWm2K(double faceC) {
        double part = Math.abs(faceC - back.ambientC()) / reachK;
        return convectionWm2K(faceC) * (part < 1 ? 1 + growth * part : 1);
      }

      @Override
      boolean isLinear() {
        return false;
      }

      private double convectionWm2K(double faceC) {
        return back.convectionWm2K()
            * Math.exp(growth * Math.min(1, Math.abs(faceC - back.ambientC()) / reachK));
      }
    };
  }

  /** A back face that follows a temperature. Its flux is then not accurate. */
  public static Boundary backHeldAt(History temperatureC) {
    return convective(HOLDING_WM2K, temperatureC);
  }

  /** The coefficient is negative at the front, where heat that leaves flows in −x. */
  private static Boundary convective(double convectionWm2K, History ambientC) {
    return new Boundary(ambientC) {
      @Override
      double netWm2(double driven, double faceC) {
        return convectionWm2K * (faceC - driven);
      }

      @Override
      double slopeWm2K(double faceC) {
        return convectionWm2K;
      }
    };
  }

  public final double fluxWm2(double timeS, double faceC) {
    return netWm2(driver.at(timeS), faceC);
  }

  /**
   * This face's law for small departures from {@code faceC}: it takes the departures of the driving
   * history and of the face's temperature, and gives that of the flux.
   */
  public final Boundary linearised(double faceC, History departure) {
    double gain = netWm2(1, faceC) - netWm2(0, faceC);
    double slopeWm2K = slopeWm2K(faceC);
    return new Boundary(departure) {
      @Override
      double netWm2(double driven, double departureK) {
        return gain * driven + slopeWm2K * departureK;
      }

      @Override
      double slopeWm2K(double departureK) {
        return slopeWm2K;
      }
    };
  }

  final History driver() {
    return driver;
  }

  /** q, given the driving history's value. */
  abstract double netWm2(double driven, double faceC);

  /** ∂q/∂T. */
  abstract double slopeWm2K(double faceC);

  boolean isLinear() {
    return true;
  }
}
