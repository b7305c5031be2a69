package org.heatflux.calibration.methods.internal.uncertainty;

import java.util.List;
import java.util.Random;
import org.heatflux.calibration.design.Calibrator;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.series.SensorLog;
import org.heatflux.calibration.solver.History;
import org.heatflux.calibration.wall.Layer;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.calibration.wall.WallFile;

/**
 * A seeded probe with nothing wrong: its material, size, sensors and load are drawn at random, and
 * then each of its numbers within the typical tolerance.
 *
 * @param truth with the back that it really has
 * @param stated what its owner wrote, who may not know the back
 */
record SoundProbe(Specimen truth, Wall stated) {
  private static final List<String> MATERIALS =
      List.of(
          "aisi-304",
          "carbon-steel",
          "inconel-600",
          "copper",
          "fireclay",
          "insulating-firebrick",
          "ceramic-fibre-board",
          "graphite");
  private static final double DAY_S = 86400;
  private static final int MOST_ROWS = 15000;

  enum Load {
    STEP,
    QUENCH,
    PLATEAU
  }

  static SoundProbe draw(int seed) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    Load load = inTurn(Load.values(), seed);
    Build build = inTurn(Build.values(), seed);
    String material = MATERIALS.get(random.nextInt(MATERIALS.size()));
    double thicknessMm = random.nextDouble(10, 80);
    double frontMm = thicknessMm * random.nextDouble(0.08, 0.25);
    String body =
        random.nextInt(4) == 0
            ? "[shape]\nkind = \"cylinder\"\nfront = \"inside\"\nfront_diameter_mm = "
                + thicknessMm * random.nextDouble(2, 10)
                + "\n"
            : "";
    body += "[[layer]]\nthickness_mm = " + thicknessMm + "\nmaterial = \"" + material + "\"\n";
    body +=
        build.sensors(
            frontMm, thicknessMm * random.nextDouble(0.5, 0.95), random.nextDouble(0.03, 0.3));
    Layer layer =
        WallFile.parse("sample_period_s = 1\n" + body + Build.ONE.back(1), material)
            .wall()
            .layers()
            .get(0);
    double resistanceM2KW = thicknessMm / 1000 / layer.conductivityWmK().at(300);
    double crossingS = thicknessMm * thicknessMm * 1e-6 / layer.diffusivityM2S(300);
    double biot = Math.exp(random.nextDouble(-3, 1.5));
    double convectionWm2K = Math.min(biot / resistanceM2KW, 1e4);
    double riseK = random.nextDouble(100, 550);

    double periodS = crossingS * random.nextDouble(0.002, 0.01);
    double durationS = load == Load.PLATEAU ? Math.max(DAY_S, 4 * crossingS) : 4 * crossingS;
    periodS = Math.max(periodS, durationS / MOST_ROWS);
    double onS = 30 * periodS;
    double steadyWm2 = riseK / (resistanceM2KW + 1 / convectionWm2K);
    double peakWm2 =
        switch (load) {
          case STEP -> Math.max(steadyWm2, riseK / (2 * resistanceM2KW));
          case QUENCH -> 2 * riseK / resistanceM2KW;
          case PLATEAU -> steadyWm2;
        };
    History fluxWm2 =
        switch (load) {
          case STEP -> t -> t > onS && t < onS + 1.5 * crossingS ? peakWm2 : 0;
          case QUENCH -> t -> t > onS ? -peakWm2 * Math.exp((onS - t) / (0.2 * crossingS)) : 0;
          case PLATEAU -> t -> t > onS && t < 0.9 * durationS ? peakWm2 : 0;
        };
    double backWm2K = load == Load.QUENCH ? 0.02 / resistanceM2KW : convectionWm2K;
    String head = "sample_period_s = " + periodS + "\n";
    String start = "initial_c = " + (load == Load.QUENCH ? 100 + riseK : 20) + "\n";
    String filter = random.nextBoolean() ? "[filter]\nfull_scale_w_m2 = " + peakWm2 + "\n" : "";
    String name = String.join(", ", "seed " + seed, material, load.name(), build.name());
    return new SoundProbe(
        new Specimen(name, head + start + body + Build.ONE.back(backWm2K), durationS, fluxWm2),
        WallFile.parse(head + body + build.back(backWm2K) + filter, name).wall());
  }

  Verdict verdict() {
    SensorLog log = truth.build(truth.wall(""), 1).log();
    return Verdict.of(stated, Calibrator.of(stated).calibrate(Progress.NONE).table(), log);
  }

  private static <T> T inTurn(T[] choices, int seed) {
    return choices[seed % choices.length];
  }
}
