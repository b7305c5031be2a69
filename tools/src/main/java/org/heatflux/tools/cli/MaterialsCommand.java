package org.heatflux.tools.cli;

import static org.heatflux.core.input.Numbers.plain;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.heatflux.calibration.wall.Material;
import org.heatflux.calibration.wall.Materials;
import org.heatflux.calibration.wall.Property;
import org.heatflux.calibration.wall.WallEditor;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.table.Range;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "materials",
    description = "List the built-in materials, their ranges and sources.",
    footer = {"", "Example:", "  heatflux materials", "  heatflux materials aisi-304"})
final class MaterialsCommand implements Runnable {
  private static final int WIDTH = 96;

  @Spec CommandSpec spec;

  @Parameters(
      arity = "0..1",
      paramLabel = "NAME",
      description = "Print this material's tables, as lines for a [[layer]].")
  @Nullable String name;

  @Override
  public void run() {
    PrintWriter out = spec.commandLine().getOut();
    if (name == null) {
      for (Material material : Materials.all()) {
        out.println(heading(material));
        out.println(notes(material, "    "));
      }
      return;
    }
    Material material = named(name);
    out.println("# " + heading(material));
    out.println(notes(material, "# "));
    out.print(
        WallEditor.of("")
            .set(WallEditor.TOP, "conductivity_w_mk", material.conductivityWmK())
            .set(WallEditor.TOP, "density_kg_m3", material.densityKgM3())
            .set(WallEditor.TOP, "specific_heat_j_kgk", material.specificHeatJKgK())
            .text());
  }

  private static Material named(String typed) {
    return Materials.named(typed)
        .orElseThrow(
            () ->
                new BadInputException(
                    "there is no material '%s'. Did you mean '%s'?"
                        .formatted(typed, Materials.nearestName(typed))));
  }

  private static String heading(Material material) {
    double fromC = material.minC();
    double toC = material.maxC();
    return "%s: %s to %s °C, %s to %s W/(m K), %s kg/m³, %s to %s J/(kg K)"
        .formatted(
            material.name(),
            Math.round(fromC),
            Math.round(toC),
            plain(material.conductivityWmK().at(fromC), 3),
            plain(material.conductivityWmK().at(toC), 3),
            plain(material.densityKgM3()),
            Math.round(material.specificHeatJKgK().at(fromC)),
            Math.round(material.specificHeatJKgK().at(toC)));
  }

  private static String extrapolated(String name, Property table, Range known) {
    double[] pointsC = table.temperaturesC();
    List<String> stretches = new ArrayList<>();
    if (pointsC[0] < known.minC()) {
      stretches.add("below " + Math.round(known.minC()) + " °C");
    }
    if (pointsC[pointsC.length - 1] > known.maxC()) {
      stretches.add("above " + Math.round(known.maxC()) + " °C");
    }
    String where = known.minC() > known.maxC() ? "throughout" : String.join(" and ", stretches);
    return stretches.isEmpty() ? "" : " The %s is extrapolated %s.".formatted(name, where);
  }

  private static String notes(Material material, String margin) {
    return (material.description()
            + extrapolated("conductivity", material.conductivityWmK(), material.conductivityKnown())
            + extrapolated(
                "specific heat", material.specificHeatJKgK(), material.specificHeatKnown())
            + " Source: "
            + material.source()
            + ".")
        .replaceAll("(.{1," + (WIDTH - margin.length()) + "})( |$)", margin + "$1\n")
        .stripTrailing();
  }
}
