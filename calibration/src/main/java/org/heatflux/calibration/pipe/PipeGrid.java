package org.heatflux.calibration.pipe;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * The elements of a pipe's section. Grid lines lie on the groove's floor and on the edges of the
 * groove and the heater, and crowd towards them geometrically. The lines move with the groove, and
 * an element comes or goes only at zero width, so the solution is continuous in the groove's sizes.
 */
final class PipeGrid {
  /** As a share of the wall: the narrowest element at an edge. */
  private static final double FINEST = 0.03;

  /** As a share of the wall: anything narrower is left out, since it would only add rounding. */
  private static final double SLIVER = 1e-5;

  /** Shares of the metal above the groove's floor: fine for the first instants, and the corner. */
  private static final double[] ABOVE_FLOOR = {0, 0.04, 0.16, 0.42, 0.75, 0.94, 1};

  private static final double[] BELOW_FLOOR = {0.07, 0.35, 1};

  /** From the outer surface inwards. */
  final double[] radiiM;

  final double[] alongM;
  private final Groove groove;

  PipeGrid(Pipe pipe, Groove groove, double growth) {
    this.groove = groove;
    double floorM = pipe.wallM() - groove.depthM();
    boolean sound = groove.depthM() < SLIVER * pipe.wallM();
    radiiM =
        DoubleStream.concat(
                Arrays.stream(ABOVE_FLOOR).map(share -> share * floorM),
                Arrays.stream(sound ? new double[0] : BELOW_FLOOR)
                    .map(share -> floorM + share * groove.depthM()))
            .map(underM -> pipe.outerRadiusM() - underM)
            .toArray();
    double[] edgesM =
        DoubleStream.concat(
                DoubleStream.of(0, pipe.heaterWidthM()),
                sound ? DoubleStream.empty() : DoubleStream.of(groove.startM(), groove.endM()))
            .map(m -> Math.max(pipe.nearEndM(), Math.min(pipe.farEndM(), m)))
            .sorted()
            .toArray();
    alongM = withoutSlivers(lines(pipe, edgesM, growth), SLIVER * pipe.wallM());
  }

  /** How many elements deep the metal is between lines {@code column} and {@code column + 1}. */
  int layers(int column) {
    double middleM = middleM(column);
    boolean thinned = middleM > groove.startM() && middleM < groove.endM();
    return (thinned ? ABOVE_FLOOR.length : radiiM.length) - 1;
  }

  int columns() {
    return alongM.length - 1;
  }

  double middleM(int column) {
    return (alongM[column] + alongM[column + 1]) / 2;
  }

  int columnAt(double positionM) {
    int found = Arrays.binarySearch(alongM, positionM);
    return Math.min(columns() - 1, found >= 0 ? found : -found - 2);
  }

  private static double[] lines(Pipe pipe, double[] edgesM, double growth) {
    DoubleStream.Builder lines = DoubleStream.builder();
    for (int e = 0; e < edgesM.length; e++) {
      double edgeM = edgesM[e];
      double fromM = e == 0 ? pipe.nearEndM() : (edgesM[e - 1] + edgeM) / 2;
      double toM = e == edgesM.length - 1 ? pipe.farEndM() : (edgeM + edgesM[e + 1]) / 2;
      lines.add(fromM).add(edgeM).add(toM);
      // Steps stop growing at the scale on which an edge's effect fades, and end where it has gone.
      for (double awayM = FINEST * pipe.wallM();
          awayM < 9 * pipe.reachM();
          awayM += Math.min((growth - 1) * awayM, 0.3 * (growth - 1) * (awayM + pipe.reachM()))) {
        lines.add(Math.max(fromM, edgeM - awayM)).add(Math.min(toM, edgeM + awayM));
      }
    }
    return lines.build().sorted().toArray();
  }

  private static double[] withoutSlivers(double[] linesM, double sliverM) {
    int kept = 1;
    for (double lineM : linesM) {
      if (lineM - linesM[kept - 1] > sliverM) {
        linesM[kept++] = lineM;
      }
    }
    return Arrays.copyOf(linesM, kept);
  }
}
