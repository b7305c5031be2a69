package org.heatflux.core.result.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import org.heatflux.core.result.Estimate;
import org.heatflux.core.result.Quantities;

/**
 * Completes an estimate with what follows from its front flux and face temperature. The board,
 * every method and the simulator share it, so a line in {@link #OUTPUTS} is a new column
 * everywhere. Filling allocates nothing.
 */
public final class DerivedOutputs {
  private record Output(
      String name,
      Predicate<Surroundings> applies,
      ToDoubleBiFunction<DerivedOutputs, Estimate> formula) {}

  private static final List<Output> OUTPUTS =
      List.of(
          new Output("q_incident_w_m2", Surroundings::hasGreyFace, DerivedOutputs::incidentWm2));

  private final Surroundings around;
  private final Output[] outputs;

  public DerivedOutputs(Surroundings around) {
    this.around = around;
    outputs = OUTPUTS.stream().filter(o -> o.applies().test(around)).toArray(Output[]::new);
  }

  /** All that is reported of a wall in these surroundings. */
  public Quantities quantities(int interfaces, String... wallsOwn) {
    return new Quantities(around.hasGreyFace(), interfaces, wallsOwn)
        .plus(Arrays.stream(outputs).map(Output::name).toList());
  }

  public void fill(Estimate estimate) {

    for (Output output : outputs) {
      int index = estimate.quantities().indexOf(output.name());
      if (index >= 0) {
        estimate.set(index, output.formula().applyAsDouble(this, estimate));
      }
    }
  }

  private double incidentWm2(Estimate estimate) {
    return Surroundings.incidentWm2(
        estimate.get(Quantities.Q_FRONT),
        estimate.get(Quantities.T_FRONT),
        around.emissivity(),
        around.convectionWm2K(),
        around.gasC());
  }
}
