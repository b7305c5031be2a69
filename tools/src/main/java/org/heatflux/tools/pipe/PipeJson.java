package org.heatflux.tools.pipe;

import java.util.ArrayList;
import java.util.List;
import org.heatflux.calibration.pipe.DetectionLimit;
import org.heatflux.calibration.pipe.Dimension;
import org.heatflux.calibration.pipe.Inspection;
import org.heatflux.calibration.pipe.Pipe;
import org.heatflux.calibration.pipe.Size;
import org.heatflux.core.input.internal.JsonObject;

/** An inspection, for scripts. Every key is always there, and what is not known is null. */
public final class PipeJson {
  private static final Size UNKNOWN = new Size(Double.NaN, Double.NaN, Double.NaN, true);

  private PipeJson() {}

  public static String of(Pipe pipe, Inspection found) {
    JsonObject json =
        JsonObject.readable().flag("defect", found.defect()).flag("explained", found.explained());
    List<String> notFixed = new ArrayList<>();
    for (Dimension dimension : Dimension.values()) {
      Size size = found.sizes().getOrDefault(dimension, UNKNOWN);
      String name = dimension.word();
      double bestM = Double.isFinite(size.uncertaintyM()) ? size.bestM() : Double.NaN;
      json.number(name + "_mm", 1000 * bestM)
          .number("u_" + name + "_mm", 1000 * size.uncertaintyM())
          .numbers(name + "_range_mm", 1000 * size.lowM(), 1000 * size.highM());
      if (!size.fixed()) {
        notFixed.add(name);
      }
    }
    return json.texts("not_fixed", notFixed)
        .number("wall_mm", 1000 * pipe.wallM())
        .number("difference_k", found.differenceK())
        .number("residual_k", found.residualK())
        .number("noise_k", found.noiseK())
        .objects("detectable", found.limits().stream().map(PipeJson::limit).toList())
        .texts("warnings", found.warnings())
        .toIndentedJson();
  }

  private static JsonObject limit(DetectionLimit limit) {
    return JsonObject.readable()
        .number("length_mm", 1000 * limit.lengthM())
        .number("depth_mm", 1000 * limit.depthM().orElse(Double.NaN));
  }
}
