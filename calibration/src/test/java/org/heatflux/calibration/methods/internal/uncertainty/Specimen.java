package org.heatflux.calibration.methods.internal.uncertainty;

import java.util.List;
import java.util.Random;
import org.heatflux.calibration.design.internal.WallTolerances;
import org.heatflux.calibration.design.internal.WallTolerances.Source;
import org.heatflux.calibration.series.SensorLog;
import org.heatflux.calibration.solver.History;
import org.heatflux.calibration.solver.SimulatedRun;
import org.heatflux.calibration.solver.Simulation;
import org.heatflux.calibration.wall.Ablation;
import org.heatflux.calibration.wall.Melting;
import org.heatflux.calibration.wall.Recession;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.calibration.wall.WallFile;
import org.heatflux.core.internal.review.Tolerance;
import org.heatflux.core.table.FrontSurface;

/** A wall as drawn and a flux on it, from which walls as built are drawn at random. */
record Specimen(String name, String text, double durationS, History fluxWm2) {

  static final Specimen PLATE =
      new Specimen(
          "plate",
          """
      sample_period_s = 0.5
      [[layer]]
      thickness_mm = 20
      conductivity_w_mk = 54
      density_kg_m3 = 7833
      specific_heat_j_kgk = 465
      [[sensor]]
      depth_mm = 4
      noise_k = 0.1
      [[sensor]]
      depth_mm = 16
      noise_k = 0.1
      [front]
      emissivity = 0.8
      convection_w_m2k = 20
      gas_c = 20
      """,
          80,
          t -> t > 10.2 && t < 50.2 ? 2e5 : 0);

  static final Specimen COOLED_BLOCK =
      new Specimen(
          "cooled block",
          """
      sample_period_s = 2
      [[layer]]
      thickness_mm = 25
      conductivity_w_mk = [[0, 14], [1000, 28]]
      density_kg_m3 = 7900
      specific_heat_j_kgk = [[0, 470], [1000, 650]]
      [[sensor]]
      depth_mm = 4
      noise_k = 0.2
      lag_s = 1
      [front]
      emissivity = 0.8
      convection_w_m2k = 20
      gas_c = 20
      [back]
      convection_w_m2k = 500
      ambient_c = 20
      """,
          320,
          t -> 2e5 * Math.max(0, 1 - Math.abs(t - 150) / 130));

  static final Specimen LINING =
      new Specimen(
          "lining",
          """
      sample_period_s = 20
      [[layer]]
      thickness_mm = 20
      conductivity_w_mk = 1.1
      density_kg_m3 = 2050
      specific_heat_j_kgk = 960
      contact_resistance_m2k_w = 0.001
      [[layer]]
      thickness_mm = 6
      conductivity_w_mk = 50
      density_kg_m3 = 7850
      specific_heat_j_kgk = 470
      [[sensor]]
      depth_mm = 5
      noise_k = 0.3
      [[sensor]]
      depth_mm = 23
      noise_k = 0.3
      """,
          3200,
          t -> 5e3 * (1 - Math.cos(Math.max(0, t - 200) / 200)));

  static final Specimen CASTING =
      new Specimen(
          "casting",
          """
      sample_period_s = 1
      initial_c = 720
      [[layer]]
      thickness_mm = 60
      conductivity_w_mk = 200
      density_kg_m3 = 2550
      specific_heat_j_kgk = 1150
      melting_c = 660
      latent_heat_j_kg = 400000
      [[sensor]]
      depth_mm = 5
      noise_k = 0.3
      [back]
      insulated = true
      """,
          80,
          t -> Math.expm1(-t / 3) * (4e5 + 1.2e6 * Math.exp(-t / 20)));

  static final Specimen HEAT_SHIELD =
      new Specimen(
          "heat shield",
          """
      sample_period_s = 0.2
      initial_c = 20
      [[layer]]
      thickness_mm = 13
      density_kg_m3 = 300
      conductivity_w_mk = [[0, 0.35], [1000, 0.5]]
      specific_heat_j_kgk = [[0, 1000], [1000, 1800]]
      [char]
      density_kg_m3 = 260
      conductivity_w_mk = [[0, 0.4], [2500, 1.2]]
      specific_heat_j_kgk = [[0, 800], [1000, 1900]]
      gas_specific_heat_j_kgk = 3000
      heat_of_pyrolysis_j_kg = 500000
      [[reaction]]
      virgin_kg_m3 = 100
      char_kg_m3 = 60
      rate_per_s = 1e4
      activation_k = 8000
      order = 2
      [recession]
      depth_mm = [[5, 0], [25, 2]]
      [[sensor]]
      depth_mm = 1.6
      noise_k = 1
      [[sensor]]
      depth_mm = 3
      noise_k = 1
      [back]
      insulated = true
      """,
          30,
          t -> 3e5 * Math.pow(Math.sin(Math.PI * Math.max(0, t - 2) / 30), 2));

  /** Those that neither melt nor char, which every method takes. */
  static final List<Specimen> STILL = List.of(PLATE, COOLED_BLOCK, LINING);

  /** Leaves a method's own noise and blur. */
  static final String NO_TOLERANCES =
      """
      [tolerance]
      offset_k = 0
      gain_percent = 0
      depth_mm = 0
      lag_percent = 0
      conductivity_percent = 0
      heat_capacity_percent = 0
      contact_percent = 0
      convection_percent = 0
      ambient_k = 0
      emissivity = 0
      melting_k = 0
      recession_percent = 0
      """;

  /** What one wall as built did, and what its sensors logged. */
  record Built(SimulatedRun run, SensorLog log) {}

  Wall wall(String tolerances) {
    return WallFile.parse(text + tolerances, name()).wall();
  }

  SimulatedRun run(Wall wall) {
    return Simulation.of(wall).frontFlux(fluxWm2).run(durationS);
  }

  /** Every number of the wall is drawn from a normal law as wide as its tolerance. */
  Built build(Wall drawn, int seed) {
    Random random = new Random((31L * seed + name().hashCode()) * 0x9E3779B97F4A7C15L);
    WallTolerances sizes = WallTolerances.of(drawn);
    double[] offsetsK = new double[drawn.sensors().size()];
    double[] gains = new double[offsetsK.length];
    Wall wall = drawn;
    for (Tolerance tolerance : sizes.each()) {
      double off = random.nextGaussian() * tolerance.size();
      switch (tolerance.kind()) {
        case OFFSET -> offsetsK[tolerance.index()] = off;
        case GAIN -> gains[tolerance.index()] = off;
        default -> wall = WallVariants.offBy(tolerance.kind(), tolerance.index(), off, wall);
      }
    }
    SimulatedRun run = run(withOwnNumbersOff(wall, sizes, random));
    SensorLog log = run.log(seed);
    double[][] readingsC = new double[gains.length][log.rows()];
    for (int s = 0; s < gains.length; s++) {
      for (int row = 0; row < log.rows(); row++) {
        double trueC = log.temperatureC(s, row);
        readingsC[s][row] = trueC + offsetsK[s] + gains[s] * (trueC - Simulation.ROOM_C);
      }
    }
    return new Built(run, new SensorLog(0, log.periodS(), readingsC));
  }

  private static Wall withOwnNumbersOff(Wall wall, WallTolerances sizes, Random random) {
    FrontSurface front = wall.front();
    Melting melting = wall.layers().get(0).melting();
    Recession recession = wall.ablation().recession();
    if (front != null) {
      return wall.withFront(
          new FrontSurface(
              front.emissivity() + random.nextGaussian() * sizes.size(Source.EMISSIVITY),
              front.convectionWm2K() * (1 + random.nextGaussian() * sizes.size(Source.CONVECTION)),
              front.gasC() + random.nextGaussian() * sizes.size(Source.AMBIENT)));
    }
    if (melting != null) {
      double pointC = melting.pointC() + random.nextGaussian() * sizes.size(Source.MELTING);
      return wall.withLayer(0, l -> l.withMelting(new Melting(pointC, melting.latentHeatJKg())));
    }
    if (recession != null) {
      double factor = 1 + random.nextGaussian() * sizes.size(Source.RECESSION);
      return wall.withAblation(new Ablation(wall.ablation().charring(), recession.scaled(factor)));
    }
    return wall;
  }
}
