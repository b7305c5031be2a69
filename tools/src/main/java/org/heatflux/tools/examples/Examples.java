package org.heatflux.tools.examples;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.input.Spelling;

/** The catalogue. An example's files are resources, in the folder that bears its name. */
public final class Examples {
  private Examples() {}

  /** Every example, the default first. */
  public static List<Example> all() {
    List<Example> all = new ArrayList<>();
    all.add(Example.probe("plate", "A steel plate with two thermocouples"));
    all.add(
        Example.of(
            "block",
            "The tutorial's steel block",
            List.of("wall.toml", "real.toml", "flux.csv"),
            "heatflux simulate real.toml flux.csv -o log.csv",
            "heatflux estimate wall.toml log.csv -o result.csv --plot result.png"));
    all.add(Example.probe("two-layer", "A steel face on a ceramic backing"));
    all.add(Example.probe("plate-thermometer", "Incident flux from one thermocouple"));
    all.add(Example.probe("directional-flame-thermometer", "Incident flux from two plates"));
    all.add(Example.logged("quench-probe", "The ISO 9950 rod in oil, for h against temperature"));
    all.add(Example.probe("tube", "A steel tube with two thermocouples"));
    all.add(Example.logged("slug", "A copper slug calorimeter"));
    all.add(
        Example.of(
            "paper-plate",
            "The filter paper's steel plate, to study",
            List.of("wall.toml"),
            "heatflux study wall.toml --plot study.png",
            "heatflux study wall.toml --method beck --future-steps 5",
            "heatflux study wall.toml --method filter,published-filter --mollifier both --tune-once --noise 0.1,1.2 --depth 5"));
    all.add(
        Example.of(
            "paper-two-layer",
            "The filter paper's foam on steel, to study",
            List.of("wall.toml"),
            "heatflux study wall.toml --back-peak -10000 --plot study.png",
            "heatflux study wall.toml --back-peak -10000 --back"));
    all.add(
        Example.of(
            "pipe",
            "Wall loss inside a pipe, under a band heater",
            List.of("pipe.toml"),
            "heatflux simulate pipe.toml --groove 5.5,120,150 -o log.csv",
            "heatflux pipe pipe.toml log.csv --plot pipe.png"));
    all.add(
        Example.of(
            "casting",
            "Aluminium freezing against a chill",
            List.of("wall.toml", "flux.csv"),
            "heatflux simulate wall.toml flux.csv -o log.csv",
            "heatflux estimate wall.toml log.csv --method conjugate-gradient -o result.csv --plot result.png"));
    all.add(
        Example.of(
            "paper-freezing",
            "The freezing paper's melt, to study",
            List.of("wall.toml", "step.csv", "triangle.csv"),
            "heatflux study wall.toml --flux step.csv,triangle.csv --depth 100,300,500,700,900 --noise 0.002,0.01,0.1"));
    all.add(
        Example.of(
            "heat-shield",
            "A shield that chars and recedes",
            List.of("wall.toml", "flux.csv"),
            "heatflux simulate wall.toml flux.csv -o log.csv",
            "heatflux estimate wall.toml log.csv --method kalman -o result.csv --plot result.png"));
    return all;
  }

  /** Throws {@link BadInputException} if there is none of this name. */
  public static Example named(String name) {
    List<String> names = all().stream().map(Example::name).toList();
    int index = names.indexOf(name.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new BadInputException(
          "there is no example '%s'. Did you mean '%s'? There are: %s."
              .formatted(name, Spelling.nearest(name, names), String.join(", ", names)));
    }
    return all().get(index);
  }
}
