package org.heatflux.tools.internal.rig;

import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.heatflux.board.device.BoardFile;
import org.heatflux.board.sampling.internal.WiredProbe;
import org.heatflux.calibration.solver.DivergedException;
import org.heatflux.calibration.solver.History;
import org.heatflux.calibration.solver.SensorNoise;
import org.heatflux.calibration.wall.Fluid;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.calibration.wall.WallFile;
import org.heatflux.tools.flux.FluxFile;
import org.heatflux.tools.log.LogReader;
import org.heatflux.tools.log.LogSettings;
import org.heatflux.tools.sim.internal.HeatedWall;
import org.jspecify.annotations.Nullable;

/** One flux file on every probe of a board. Each wall is solved as its table's wall file has it. */
public final class FluxFeed implements Feed {
  private final DoubleUnaryOperator[] channelsC;
  private double durationS;

  /** The {@code notes} hear what had to be assumed. */
  public FluxFeed(BoardFile board, Path file, Consumer<String> notes) {
    channelsC = new DoubleUnaryOperator[board.sampling().channels().size()];
    for (WiredProbe probe : board.probes()) {
      heat(probe, file, notes);
    }
  }

  public double durationS() {
    return durationS;
  }

  @Override
  public double readingC(int channel, double timeS) {
    return channelsC[channel].applyAsDouble(timeS);
  }

  static Wall wallOf(WiredProbe probe) {
    return WallFile.heldBy(probe.table(), "the wall file in table " + probe.table().checksum())
        .wall();
  }

  /** The column that a probe's fluid channel stands for, if it has one. */
  static @Nullable String fluidColumn(Wall wall) {
    Fluid fluid = wall.fluid();
    return fluid != null && fluid.column() != null ? fluid.column() : wall.gasColumn();
  }

  private void heat(WiredProbe probe, Path file, Consumer<String> notes) {
    Wall wall = wallOf(probe);
    FluxFile flux = FluxFile.read(() -> LogReader.open(file, LogSettings.AUTOMATIC), wall);
    flux.note().ifPresent(notes);
    if (wall.back() == null && wall.hasBackFace() && !flux.hasBack()) {
      notes.accept(
          probe.title()
              + ": the back is taken as insulated, as the wall file gives it no law, and the flux has no q_back_w_m2.");
    }
    durationS = flux.durationS();
    // No two channels may share their noise.
    HeatedWall heated = new HeatedWall(wall, flux.simulation(false), 1 + probe.channels().get(0));
    for (int s = 0; s < probe.channels().size(); s++) {
      int sensor = s;
      channelsC[probe.channels().get(s)] =
          timeS -> {
            try {
              return heated.readingC(sensor, timeS);
            } catch (DivergedException e) {
              throw flux.problem(
                  "under this flux " + e.getMessage() + " from its start. Is it in W/m²?");
            }
          };
    }
    String column = fluidColumn(wall);
    if (column != null) {
      int channel = probe.fluidChannel().orElseThrow();
      History fluidC = flux.measuredC(column);
      SensorNoise noise = new SensorNoise(wall.sensors(), 1 + channel);
      channelsC[channel] = timeS -> fluidC.at(timeS) + noise.nextK(0);
    }
  }
}
