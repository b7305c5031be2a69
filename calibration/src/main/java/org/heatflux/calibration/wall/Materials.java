package org.heatflux.calibration.wall;

import static java.lang.Math.exp;
import static org.heatflux.core.internal.Physics.ZERO_CELSIUS_K;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.heatflux.core.input.Spelling;
import org.heatflux.core.table.Range;

/**
 * The built-in materials. Every number is its source's, or its source's formula at a point, unless
 * it is marked as extrapolated.
 */
public final class Materials {
  private static final String INCROPERA =
      "Bergman, Lavine, Incropera and DeWitt, Fundamentals of Heat and Mass Transfer, Table A.1";
  private static final String VDI =
      "VDI Heat Atlas, 2nd edition, 2010, as tabulated in the Python library ht";

  private static final String KILN_DESIGNER =
      "data sheet, as the program kilndesigner tabulates it";
  private static final double ROOM_C = 20;

  private static final List<Material> ALL =
      List.of(
          aisi304(),
          aisi310(),
          aisi316(),
          stainlessSteel(),
          carbonSteel(),
          inconel600(),
          copper(),
          aluminium(),
          alumina(),
          siliconCarbide(),
          graphite(),
          fireclay(),
          insulatingFirebrick(),
          castable(),
          insulatingCastable(),
          ceramicFibre(),
          ceramicFibreBoard(),
          calciumSilicate(),
          concrete(),
          gypsumBoard());

  private Materials() {}

  public static List<Material> all() {
    return ALL;
  }

  /** In any letter case. */
  public static Optional<Material> named(String name) {
    return ALL.stream().filter(m -> m.name().equalsIgnoreCase(name.strip())).findFirst();
  }

  /** The name that a misspelt one most likely meant. */
  public static String nearestName(String typed) {
    return Spelling.nearest(typed, ALL.stream().map(Material::name).toList());
  }

  private static Material aisi304() {
    double[] pointsC = fromKelvin(200, 300, 400, 600, 800, 1000, 1200, 1500);
    return new Material(
        "aisi-304",
        "Stainless steel 304.",
        table(pointsC, 12.6, 14.9, 16.6, 19.8, 22.6, 25.4, 28.0, 31.7),
        7900,
        table(pointsC, 402, 477, 515, 557, 582, 611, 640, 682),
        INCROPERA);
  }

  private static Material aisi310() {
    Property like = aisi304().specificHeatJKgK();
    return new Material(
            "aisi-310",
            "Heat-resisting stainless steel 310 and 310S. The specific heat is that of 0 to 100 °C up to"
                + " 500 °C, which is too low, and that of 304 from 600 °C.",
            table(points(100, 500), 14.2, 18.7),
            7750,
            sampled(points(ROOM_C, 500, 600, 900, 1150), t -> t <= 500 ? 500 : like.at(t)),
            "Global Alloys, data sheet for 1.4845 (AISI 310S), annealed",
            new Range(100, 500),
            new Range(0, 100))
        .extrapolatedTo(ROOM_C, 1150);
  }

  private static Material aisi316() {
    double[] pointsC = points(25, 200, 400, 600, 800, 1000, 1150, 1300);
    return new Material(
        "aisi-316",
        "Stainless steel 316. Conductivity ±10 %, specific heat ±5 %.",
        sampled(pointsC, t -> polynomial(t + ZERO_CELSIUS_K, 6.308, 0.02716, -7.301e-6)),
        7957,
        sampled(pointsC, t -> polynomial(t + ZERO_CELSIUS_K, 428.46, 0.1816)),
        "Mills's data, as fitted in the MOOSE framework (ThermalSS316Properties)");
  }

  private static Material stainlessSteel() {
    double[] pointsC = points(20, 100, 200, 300, 400, 600, 800, 1000, 1200);
    return new Material(
        "stainless-steel",
        "Stainless steel of no stated grade, as fire design takes it.",
        sampled(pointsC, t -> polynomial(t, 14.6, 1.27e-2)),
        7850,
        sampled(pointsC, t -> polynomial(t, 450, 0.28, -2.91e-4, 1.34e-7)),
        "EN 1993-1-2, as coded in Brandtools-Cpp");
  }

  private static Material carbonSteel() {
    return new Material(
        "carbon-steel",
        "Structural steel. Its specific heat peaks sharply at 735 °C.",
        table(points(20, 800, 1200), 54 - 3.33e-2 * 20, 27.3, 27.3),
        7850,
        sampled(
            points(
                20, 100, 200, 300, 400, 500, 600, 650, 680, 700, 712, 720, 725, 728, 730.5, 732.5,
                734, 735, 736, 737.5, 739.5, 742, 746, 751, 758, 768, 782, 800, 840, 900, 1200),
            Materials::carbonSteelJKgK),
        "EN 1993-1-2, 3.4.1, as coded in SFEPRAPY and Brandtools-Cpp");
  }

  private static double carbonSteelJKgK(double t) {
    if (t < 600) {
      return polynomial(t, 425, 0.773, -1.69e-3, 2.22e-6);
    }
    if (t < 735) {
      return 666 + 13002 / (738 - t);
    }
    return t < 900 ? 545 + 17820 / (t - 731) : 650;
  }

  private static Material inconel600() {
    return new Material(
            "inconel-600",
            "Nickel alloy 600, as in plate thermometers and quench probes.",
            table(
                points(20, 100, 200, 300, 400, 500, 600, 700, 800),
                14.9,
                15.9,
                17.3,
                19.0,
                20.5,
                22.1,
                23.9,
                25.7,
                27.5),
            8470,
            table(
                points(20, 100, 200, 300, 400, 500, 600, 700, 800, 900),
                444,
                465,
                486,
                502,
                519,
                536,
                578,
                595,
                611,
                628),
            "NIST, FDS validation inputs SP_AST and NIST_E119_Compartment")
        .extrapolatedTo(ROOM_C, 1100);
  }

  private static Material copper() {
    double[] pointsC = fromKelvin(200, 300, 400, 600, 800, 1000, 1200);
    return new Material(
        "copper",
        "Pure copper.",
        table(pointsC, 413, 401, 393, 379, 366, 352, 339),
        8933,
        table(pointsC, 356, 385, 397, 417, 433, 451, 480),
        INCROPERA);
  }

  private static Material aluminium() {
    return new Material(
        "aluminium",
        "Pure aluminium. Its alloys conduct much less.",
        table(fromKelvin(298, 300, 400, 600, 800), 237, 237, 240, 231, 218),
        2702,
        sampled(fromKelvin(298, 350, 400, 500, 600, 700, 800), Materials::aluminiumJKgK),
        INCROPERA + "; specific heat from the Shomate equation of the NIST Chemistry WebBook");
  }

  private static double aluminiumJKgK(double temperatureC) {
    double t = (temperatureC + ZERO_CELSIUS_K) / 1000;
    double molarJK = polynomial(t, 28.08920, -5.414849, 8.560423, 3.427370) - 0.277375 / (t * t);
    return molarJK / 0.0269815;
  }

  private static Material alumina() {
    double[] pointsC =
        points(0, 50, 100, 150, 200, 250, 300, 400, 500, 600, 700, 800, 1000, 1200, 1500);
    return new Material(
        "alumina",
        "Dense sintered α-alumina. A porous or less pure one conducts much less.",
        sampled(pointsC, t -> 5.85 + 15360 * exp(-0.002 * t) / (t + 516)),
        3950,
        sampled(pointsC, t -> 1117 + 0.14 * t - 411 * exp(-0.006 * t)),
        "the Modelica library TRANSFORM (Media.Solids.Alumina)");
  }

  private static Material siliconCarbide() {
    double[] pointsC =
        fromKelvin(300, 330, 365, 400, 450, 500, 575, 650, 750, 875, 1000, 1200, 1500, 1800);
    return new Material(
        "silicon-carbide",
        "Pure and fully dense. Sintered parts and bricks conduct much less.",
        sampled(pointsC, t -> 1 / polynomial(t + ZERO_CELSIUS_K, -0.0003, 1.05e-5)),
        3216,
        sampled(
            pointsC,
            t ->
                polynomial(t + ZERO_CELSIUS_K, 925.65, 0.3772, -7.9259e-5)
                    - 3.1946e7 / Math.pow(t + ZERO_CELSIUS_K, 2)),
        "Snead's fits, as coded in the MOOSE framework (ThermalMonolithicSiCProperties)");
  }

  private static Material graphite() {
    return new Material(
            "graphite",
            "Near-isotropic graphite of grade H-451. Other grades differ much in conductivity.",
            sampled(
                fromKelvin(500, 700, 900, 1100, 1300, 1500, 1800),
                t -> polynomial(t + ZERO_CELSIUS_K, 169.2145, -0.12489, 3.28248e-5)),
            1850,
            sampled(
                points(ROOM_C, 100, 200, 300, 400, 500, 650, 800, 1000, 1250, 1527),
                Materials::graphiteJKgK),
            "the MOOSE framework (ThermalGraphiteProperties)")
        .extrapolatedTo(ROOM_C, 1500);
  }

  private static double graphiteJKgK(double temperatureC) {
    double t = temperatureC + ZERO_CELSIUS_K;
    return 4184
        * (polynomial(1 / t, 0.54212, -90.2725, -43449.3, 1.59309e7, -1.43688e9) - 2.42667e-6 * t);
  }

  private static Material fireclay() {
    double[] pointsC = points(400, 600, 800, 1000, 1200);
    return new Material(
            "fireclay",
            "Dense fireclay brick.",
            table(pointsC, 1.05, 1.10, 1.15, 1.18, 1.22),
            2150,
            table(pointsC, 956, 997, 1021, 1037, 1054),
            VDI)
        .extrapolatedTo(ROOM_C, 1200);
  }

  private static Material insulatingFirebrick() {
    double[] pointsC = points(400, 600, 800, 1000, 1200);
    return new Material(
            "insulating-firebrick",
            "Lightweight brick of class L1260.",
            table(pointsC, 0.14, 0.16, 0.18, 0.20, 0.22),
            490,
            table(pointsC, 942, 979, 1002, 1017, 1033),
            VDI)
        .extrapolatedTo(ROOM_C, 1200);
  }

  private static Material castable() {
    return new Material(
            "castable",
            "Dense castable refractory, Mizzou Castable Plus, once fired. The specific heat is fireclay's.",
            table(points(204, 1316), 1.125, 1.067),
            2323,
            fireclay().specificHeatJKgK(),
            "an excerpt of HarbisonWalker's " + KILN_DESIGNER,
            Range.ANY,
            Material.NOWHERE)
        .extrapolatedTo(ROOM_C, 1316);
  }

  private static Material insulatingCastable() {
    return new Material(
            "insulating-castable",
            "Lightweight castable refractory, Kaolite 2600-LI, once fired. The specific heat is fireclay's.",
            table(points(260, 538, 816, 1093), 0.39, 0.42, 0.43, 0.46),
            1450,
            fireclay().specificHeatJKgK(),
            "Morgan's " + KILN_DESIGNER,
            Range.ANY,
            Material.NOWHERE)
        .extrapolatedTo(ROOM_C, 1200);
  }

  private static Material ceramicFibre() {
    return new Material(
        "ceramic-fibre",
        "Cerablanket, not compressed. The source holds the conductivity constant below 260 °C, and"
            + " gives one specific heat.",
        table(points(20, 260, 400, 600, 800, 1000), 0.06, 0.06, 0.10, 0.15, 0.20, 0.27),
        128,
        Property.constant(1130),
        "NIST, FDS validation input SP_AST/plate_thermometer_75.fds");
  }

  private static Material ceramicFibreBoard() {
    return new Material(
        "ceramic-fibre-board",
        "Kaowool PM board. The source gives one specific heat.",
        table(points(20, 260, 538, 816, 1093), 0.03364, 0.0576, 0.085, 0.125, 0.183),
        256,
        Property.constant(1070),
        "the maker's data in the MaCFP material database; at room temperature, DBI's measurement");
  }

  private static Material calciumSilicate() {
    return new Material(
            "calcium-silicate",
            "Marinite I board. The specific heat is held constant below 93 °C.",
            table(points(24, 149, 425), 0.13, 0.12, 0.12),
            737,
            table(points(24, 93, 205, 316, 425), 1172, 1172, 1255, 1339, 1423),
            "BNZ Materials' data in NIST's FDS validation input NIST_NRC/NIST_NRC_02.fds",
            Range.ANY,
            new Range(93, 425))
        .extrapolatedTo(24, 650);
  }

  /** The loss of mass is in the specific heat, since a layer has one density. */
  private static Material concrete() {
    Property mass = table(points(115, 200, 400, 1200), 1, 0.98, 0.95, 0.88);
    Property heat = table(points(99, 100, 115, 200, 400), 900, 1460, 1460, 1000, 1100);
    return new Material(
        "concrete",
        "Normal-weight concrete with 1.5 % of water, at the standard's lower limit of conductivity."
            + " For its first heating only.",
        sampled(
            points(20, 200, 400, 600, 800, 1000, 1200),
            t -> polynomial(t / 100, 1.36, -0.136, 0.0057)),
        2300,
        sampled(points(20, 99, 100, 115, 200, 400, 1200), t -> mass.at(t) * heat.at(t)),
        "EN 1992-1-2, as a public program codes it; density from FDS's NIST_E119_Compartment");
  }

  private static Material gypsumBoard() {
    return new Material(
        "gypsum-board",
        "Plasterboard, through the loss of its water. For its first heating only. The source gives"
            + " one conductivity.",
        Property.constant(0.17),
        711,
        table(
            points(ROOM_C, 42, 60, 80, 100, 106, 110, 118, 124, 130, 148, 160, 180, 200),
            1000,
            1000,
            1200,
            2440,
            10440,
            12860,
            8730,
            11360,
            5260,
            8860,
            5000,
            1830,
            1040,
            1050),
        "a public script that writes FDS inputs for Wasson's tests",
        Range.ANY,
        new Range(42, 200));
  }

  private static double[] points(double... temperaturesC) {
    return temperaturesC;
  }

  private static double[] fromKelvin(double... temperaturesK) {
    return Arrays.stream(temperaturesK).map(t -> t - ZERO_CELSIUS_K).toArray();
  }

  private static Property table(double[] pointsC, double... values) {
    return Property.table(pointsC, values);
  }

  private static Property sampled(double[] pointsC, DoubleUnaryOperator formula) {
    return Property.table(pointsC, Arrays.stream(pointsC).map(formula).toArray());
  }

  /** The coefficients start with the constant. */
  private static double polynomial(double x, double... coefficients) {
    double sum = 0;
    for (int i = coefficients.length - 1; i >= 0; i--) {
      sum = sum * x + coefficients[i];
    }
    return sum;
  }
}
