package org.heatflux.tools.demo;

import static org.heatflux.tools.internal.JsonFields.number;
import static org.heatflux.tools.internal.JsonFields.object;
import static org.heatflux.tools.internal.JsonFields.text;

import com.google.gson.JsonPrimitive;
import java.util.Optional;
import org.heatflux.core.result.Status;
import org.heatflux.tools.sim.Furnace;

/** A reading as a subscriber received it, beside the truth. A number not known is NaN. */
public record DemoReading(
    double timeS,
    double trueWm2,
    double estimatedWm2,
    double uncertaintyWm2,
    double frontC,
    String status) {

  /** Empty for a payload that is no reading: others may publish on a shared broker. */
  static Optional<DemoReading> parse(String payload, Furnace furnace) {
    return object(payload)
        .filter(
            json ->
                !Double.isNaN(number(json, "ts")) && json.get("status") instanceof JsonPrimitive)
        .map(
            json ->
                new DemoReading(
                    number(json, "time_s"),
                    furnace.frontFluxWm2((long) number(json, "ts")),
                    number(json, "q_front_w_m2"),
                    number(json, "u_front_w_m2"),
                    number(json, "t_front_c"),
                    text(json, "status")));
  }

  public boolean isOk() {
    return status.equals(Status.OK.text());
  }

  public double errorWm2() {
    return estimatedWm2 - trueWm2;
  }
}
