package org.heatflux.calibration.methods.internal.melting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.heatflux.calibration.methods.Inversion;
import org.heatflux.calibration.methods.Method;
import org.heatflux.calibration.methods.Rows;
import org.heatflux.calibration.methods.Settings;
import org.heatflux.calibration.methods.internal.gradient.FluxMisfit;
import org.heatflux.calibration.methods.internal.problem.InverseProblem;
import org.heatflux.calibration.series.SensorLog;
import org.heatflux.calibration.solver.History;
import org.heatflux.calibration.solver.SimulatedRun;
import org.heatflux.calibration.solver.Simulation;
import org.heatflux.calibration.wall.Back;
import org.heatflux.calibration.wall.Layer;
import org.heatflux.calibration.wall.Melting;
import org.heatflux.calibration.wall.Sensor;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.result.Status;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeltingMethodTest {
  private static final Settings GRADIENT = Settings.of(Method.CONJUGATE_GRADIENT);
  private static final History CHILL = t -> -4e5 - 6e5 * Math.exp(-t / 20);
  private static final History GENTLE = t -> -1e5 - 300 * t;

  private static Wall casting(double periodS, double depthM, double meltingC) {
    Layer metal = Layer.of(0.06, 200, 2550, 1150).withMelting(new Melting(meltingC, 4e5));
    return Wall.of(periodS, List.of(metal), List.of(Sensor.at(depthM, 0.2)))
        .withInitialC(700)
        .withBack(Back.INSULATED);
  }

  @Test
  void recoversTheFluxAndTheFront() {
    Wall wall = casting(1, 0.005, 660);
    SimulatedRun run = Simulation.of(wall).frontFlux(CHILL).run(80);
    Rows rows = Rows.of(Inversion.of(wall, run.log(1)), GRADIENT);
    int front = wall.quantities().extra(0);
    assertThat(rows.rmsError(Quantities.Q_FRONT, run.truth(Quantities.Q_FRONT), 0, 78))
        .isLessThan(2e4);
    assertThat(rows.rmsError(front, run.truth(front), 10, 78)).isLessThan(0.1);
    assertThat(rows.status(40)).isEqualTo(Status.OK);
    assertThat(rows.status(80)).isEqualTo(Status.UNDETERMINED);
    assertThat(rows.outcome().notes()).hasSize(1);
  }

  @Test
  void doubtsWhatLiesBehindAFrontThatNeverReachesTheSensor() {
    Wall wall = casting(1, 0.05, 660);
    Rows rows =
        Rows.of(Inversion.of(wall, Simulation.of(wall).frontFlux(CHILL).run(60).log(2)), GRADIENT);
    assertThat(rows.estimates().subList(10, 61)).allMatch(e -> e.status() == Status.UNDETERMINED);
  }

  @Test
  void inventsNoShapeWhileTheSensorStandsAtTheMeltingPoint() {
    Wall wall = casting(4, 0.01, 660);
    SimulatedRun run = Simulation.of(wall).frontFlux(GENTLE).run(300);
    Rows rows = Rows.of(Inversion.of(wall, run.log(3)), GRADIENT);
    assertThat(rows.rmsError(Quantities.Q_FRONT, run.truth(Quantities.Q_FRONT), 0, 72))
        .isLessThan(0.05 * 1.9e5);
    assertThat(rows.status(30)).isEqualTo(Status.UNDETERMINED);
    assertThat(rows.status(65)).isEqualTo(Status.OK);
  }

  @Test
  void noticesAnArrestThatIsNotAtTheMeltingPoint() {
    SensorLog log = Simulation.of(casting(2, 0.01, 658)).frontFlux(GENTLE).run(300).log(4);
    assertThat(ThermalArrestCheck.warnings(InverseProblem.prepare(casting(2, 0.01, 658), log, "")))
        .isEmpty();
    assertThat(ThermalArrestCheck.warnings(InverseProblem.prepare(casting(2, 0.01, 660), log, "")))
        .singleElement()
        .asString()
        .contains("stands still at 658", "offset_k");
  }

  @Test
  void refusesALogThatStartsPartlyFrozen() {
    Wall wall = casting(1, 0.005, 660);
    double[] wholeC = Simulation.of(wall).frontFlux(CHILL).run(80).log(1).seriesC(0);
    SensorLog late = new SensorLog(30, 1, new double[][] {Arrays.copyOfRange(wholeC, 30, 81)});
    assertThatThrownBy(() -> Rows.of(Inversion.of(wall, late), GRADIENT))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("how much of the wall is liquid");
  }

  @Test
  void theGradientAgreesWithFiniteDifferences() {
    Wall wall = casting(1, 0.005, 660);
    InverseProblem problem =
        new InverseProblem(
            InverseProblem.prepare(wall, Simulation.of(wall).frontFlux(CHILL).run(39).log(1), ""));
    FluxMisfit misfit = new FluxMisfit(problem, problem.start().state);
    double[][] fluxesWm2 = new double[1][40];
    Arrays.fill(fluxesWm2[0], -9e5);
    misfit.at(fluxesWm2);
    double[] gradient = misfit.gradient()[0];
    for (int row : new int[] {0, 7, 20, 38}) {
      fluxesWm2[0][row] = -9e5 + 1;
      double above = misfit.at(fluxesWm2);
      fluxesWm2[0][row] = -9e5 - 1;
      double below = misfit.at(fluxesWm2);
      fluxesWm2[0][row] = -9e5;
      assertThat(gradient[row]).isCloseTo((above - below) / 2, withinPercentage(0.01));
    }
  }

  @ParameterizedTest
  @CsvSource({"true, 600", "true, 720", "false, 600", "false, 720"})
  void aWrongMeltingPointWithWhichNothingFreezesLeavesNoUsableRow(boolean gently, double statedC) {
    double periodS = gently ? 4 : 1;
    SensorLog log =
        Simulation.of(casting(periodS, 0.01, 660))
            .frontFlux(gently ? GENTLE : CHILL)
            .run(75 * periodS)
            .log(4);
    assertThat(Rows.of(Inversion.of(casting(periodS, 0.01, statedC), log), GRADIENT).estimates())
        .noneMatch(estimate -> estimate.status().isUsable());
  }

  @Test
  @Tag("slow")
  void aMeltingPointThatIsOffWithinItsToleranceStillGivesAFlux() {
    SimulatedRun run = Simulation.of(casting(1, 0.005, 654)).frontFlux(CHILL).run(80);
    Rows rows = Rows.of(Inversion.of(casting(1, 0.005, 660), run.log(1)), GRADIENT);
    assertThat(rows.status(40)).isEqualTo(Status.OK);
    assertThat(rows.outcome().notes()).anyMatch(note -> note.contains("was moved by -"));
    assertThat(rows.rmsError(Quantities.Q_FRONT, run.truth(Quantities.Q_FRONT), 0, 78))
        .isLessThan(0.1 * 1e6);
  }
}
