package org.heatflux.tools.cli;

import static org.heatflux.core.input.Numbers.plain;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.heatflux.calibration.methods.Method;
import org.heatflux.calibration.methods.Settings;
import org.heatflux.calibration.study.Contender;
import org.heatflux.calibration.study.FluxShape;
import org.heatflux.calibration.study.Load;
import org.heatflux.calibration.study.Plan;
import org.heatflux.calibration.study.StudyDefaults;
import org.heatflux.calibration.wall.MovingBoundary;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.result.Quantities;
import org.heatflux.tools.flux.FluxFile;
import org.heatflux.tools.log.LogReader;
import org.heatflux.tools.log.LogSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say what a study of one wall tries. */
final class StudyFlags {
  private static final int LEAST_ROWS = 50;
  private static final int MOST_ROWS = 100_000;
  private static final int LEAST_DELAYS = 5;
  private static final int MOST_DRAWS = 100;

  enum Mollifier {
    ON,
    OFF,
    BOTH
  }

  @Option(
      names = "--method",
      split = ",",
      paramLabel = "M",
      description = "The methods to compare, as for 'estimate'. Default: all.")
  List<String> methods = new ArrayList<>();

  @Option(
      names = "--flux",
      split = ",",
      paramLabel = "F",
      description = "step, triangle, sine, or a file as for 'simulate'. Default: those three.")
  List<String> fluxes = new ArrayList<>();

  @Option(
      names = "--noise",
      split = ",",
      paramLabel = "K",
      description = "The front sensor's noise. Default: its own, a quarter and four times that.")
  List<Double> noisesK = new ArrayList<>();

  @Option(
      names = "--depth",
      split = ",",
      paramLabel = "MM",
      description = "The front sensor's depth. Default: its own, and one on each side.")
  List<Double> depthsMm = new ArrayList<>();

  @Option(names = "--grid", description = "Try every flux at each noise and each depth.")
  boolean grid;

  @Option(
      names = "--mollifier",
      paramLabel = "on|off|both",
      description = "For the two filters. Default: as the wall file says.")
  @Nullable Mollifier mollifier;

  @Option(
      names = "--tune-once",
      description = "Tune at the wall's own noise, and keep that setting at every other.")
  boolean tuneOnce;

  @Option(names = "--future-steps", paramLabel = "R", description = "Fix Beck's r.")
  @Nullable Integer futureSteps;

  @Option(
      names = "--peak",
      paramLabel = "W/M2",
      description = "Of the built-in fluxes; below 0 to quench. Default: to suit the wall.")
  @Nullable Double peakWm2;

  @Option(
      names = "--back-peak",
      paramLabel = "W/M2",
      description = "Let a flux of the same shape leave an unknown back. Default: none.")
  double backPeakWm2;

  @Option(
      names = "--duration",
      paramLabel = "SECONDS",
      description = "Of the built-in fluxes. Default: to suit the wall.")
  @Nullable Double durationS;

  @Option(names = "--back", description = "Score the back face's flux, not the front's.")
  boolean back;

  @Option(
      names = "--draws",
      paramLabel = "N",
      description = "Draws of the noise; each is added, then subtracted. Default: 1.")
  int draws = 1;

  Plan plan(Wall wall, long seed) {
    require(draws >= 1 && draws <= MOST_DRAWS, "--draws must be from 1 to " + MOST_DRAWS + ".");
    require(
        noisesK.stream().allMatch(noiseK -> noiseK >= 1e-6 && noiseK <= 100),
        "--noise must be from 0.000001 to 100 K. The bias column is the error without noise.");
    List<Contender> contenders = contenders(wall);
    List<Load> loads = loads(wall);
    boolean brief = fluxes.isEmpty() && noisesK.isEmpty() && depthsMm.isEmpty() && !grid;
    return new Plan(
        wall,
        contenders,
        loads,
        loads.stream()
            .filter(load -> !brief || load.name().equals(FluxShape.TRIANGLE.id()))
            .toList(),
        noisesK.isEmpty() ? StudyDefaults.noisesK(wall) : noisesK,
        depthsMm.isEmpty()
            ? StudyDefaults.depthsM(wall)
            : depthsMm.stream().map(depthMm -> depthM(wall, depthMm)).toList(),
        grid,
        draws,
        seed,
        back ? Quantities.Q_BACK : Quantities.Q_FRONT,
        tuneOnce);
  }

  /** The files that the study reads. */
  List<Path> files() {
    return fluxes.stream().filter(name -> shape(name).isEmpty()).map(Path::of).toList();
  }

  private List<Contender> contenders(Wall wall) {
    List<Method> chosen =
        methods.isEmpty()
            ? usualMethods(wall)
            : methods.stream().map(String::strip).map(Method::named).distinct().toList();
    require(
        futureSteps == null || chosen.contains(Method.BECK),
        "--future-steps is Beck's r. Add beck to --method, or drop it.");
    require(
        wall.filter().mollifier() || mollifier == null || mollifier == Mollifier.OFF,
        "--mollifier asks for the mollifier, but the wall file turns it off. Drop one of the two.");
    Mollifier usual = wall.filter().mollifier() ? Mollifier.ON : Mollifier.OFF;
    Mollifier wanted = mollifier == null ? usual : mollifier;
    List<Contender> contenders = new ArrayList<>();
    for (Method method : chosen) {
      Settings settings = Settings.of(method);
      if (method == Method.BECK && futureSteps != null) {
        settings = settings.withFutureSteps(futureSteps);
      }
      boolean has = Contender.hasMollifier(method);
      if (!has || wanted != Mollifier.OFF) {
        contenders.add(new Contender(settings, true));
      }
      if (has && wanted != Mollifier.ON) {
        contenders.add(new Contender(settings, false));
      }
    }
    return contenders;
  }

  private static List<Method> usualMethods(Wall wall) {
    List<MovingBoundary> moving = MovingBoundary.of(wall);
    return moving.isEmpty()
        ? List.of(Method.values())
        : List.of(Method.named(moving.get(0).methodId()));
  }

  private List<Load> loads(Wall wall) {
    List<String> names =
        fluxes.isEmpty() ? Arrays.stream(FluxShape.values()).map(FluxShape::id).toList() : fluxes;
    if (files().size() == names.size()) {
      require(
          peakWm2 == null && durationS == null && backPeakWm2 == 0,
          "--peak, --back-peak and --duration size the built-in fluxes, not a file's. Drop them.");
      return names.stream().distinct().map(name -> fileLoad(name, wall)).toList();
    }
    Function<FluxShape, Load> sized = sized(wall);
    return names.stream()
        .distinct()
        .map(name -> shape(name).map(sized).orElseGet(() -> fileLoad(name, wall)))
        .toList();
  }

  private Function<FluxShape, Load> sized(Wall wall) {
    double lengthS = durationS == null ? StudyDefaults.durationS(wall) : durationS;
    checkDuration(wall, lengthS, "--duration");
    double sizeWm2 = peakWm2 == null ? StudyDefaults.peakWm2(wall, lengthS) : peakWm2;
    require(Double.isFinite(sizeWm2 + backPeakWm2), "--peak and --back-peak must be numbers.");
    require(
        backPeakWm2 == 0 || wall.back() == null,
        "--back-peak needs an unknown back, but the wall has a [back]. Drop one of the two.");
    require(
        !back || backPeakWm2 != 0 || wall.back() != null,
        "--back needs a flux at the back to estimate. Add --back-peak.");
    return shape -> shape.load(sizeWm2, backPeakWm2, lengthS);
  }

  private static Optional<FluxShape> shape(String name) {
    return Arrays.stream(FluxShape.values())
        .filter(shape -> shape.id().equalsIgnoreCase(name.strip()))
        .findFirst();
  }

  private static Load fileLoad(String name, Wall wall) {
    Path path = Path.of(name);
    require(
        Files.isRegularFile(path),
        "--flux " + name + " is not step, triangle or sine, and there is no such file.");
    FluxFile flux = read(path, wall);
    checkDuration(wall, flux.durationS(), name + ": its length");
    require(
        !flux.hasBack() || wall.back() == null,
        name + ": it gives the back's flux, but the wall has a [back]. Drop one of the two.");
    return new Load(name, flux.durationS(), moved -> read(path, moved).simulation(false));
  }

  private static FluxFile read(Path path, Wall wall) {
    return FluxFile.read(() -> LogReader.open(path, LogSettings.AUTOMATIC), wall);
  }

  private static void checkDuration(Wall wall, double lengthS, String subject) {
    double leastS =
        Math.max(
            LEAST_ROWS * wall.samplePeriodS(), LEAST_DELAYS * wall.filter().delayS().orElse(0));
    double mostS = MOST_ROWS * wall.samplePeriodS();
    require(
        lengthS >= leastS && lengthS <= mostS,
        "%s is %s s, and for this wall's period and delay must be from %s to %s s."
            .formatted(subject, plain(lengthS), plain(leastS), plain(mostS)));
  }

  private static double depthM(Wall wall, double depthMm) {
    double depthM = wall.geometry().snappedM(depthMm / 1000);
    double nextM = StudyDefaults.nextDepthM(wall);
    require(
        wall.geometry().contains(depthM),
        "--depth %s must lie in the wall, from 0 to %s mm."
            .formatted(plain(depthMm), plain(1000 * wall.thicknessM())));
    require(
        depthM < nextM * (1 - 1e-9),
        "--depth %s must lie in front of the next sensor, at %s mm."
            .formatted(plain(depthMm), plain(1000 * nextM)));
    return depthM;
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new BadInputException(otherwise);
    }
  }
}
