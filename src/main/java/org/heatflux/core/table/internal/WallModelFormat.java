package org.heatflux.core.table.internal;

import static org.heatflux.core.table.internal.NumberCodec.count;
import static org.heatflux.core.table.internal.NumberCodec.readArray;
import static org.heatflux.core.table.internal.NumberCodec.readArrays;
import static org.heatflux.core.table.internal.NumberCodec.write;
import static org.heatflux.core.table.internal.NumberCodec.writeArray;

import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.heatflux.core.internal.PiecewiseLinear;
import org.heatflux.core.internal.review.AuditPlan;
import org.heatflux.core.internal.review.Tolerance;
import org.heatflux.core.internal.wall.Cells;
import org.heatflux.core.result.internal.Surroundings;

/** The part that format 2 adds to a table: the fields of {@link WallModel}, in order. */
public final class WallModelFormat {
  private WallModelFormat() {}

  public static void encode(WallModel model, DataOutputStream out) throws IOException {
    AuditPlan audit = model.audit();
    writeCells(out, audit.cells());
    write(out, audit.samplePeriodS());
    out.writeInt(audit.strideTicks());
    writeArray(out, audit.noisesK().stream().mapToDouble(k -> k).toArray());
    out.writeInt(audit.tolerances().size());
    for (Tolerance tolerance : audit.tolerances()) {
      out.writeInt(List.of(Tolerance.Kind.values()).indexOf(tolerance.kind()));
      out.writeInt(tolerance.index());
      write(out, tolerance.size(), tolerance.knownFromC(), tolerance.knownToC());
    }
    write(out, audit.statedFullScaleWm2());
    Surroundings around = model.surroundings();
    write(out, around.emissivity(), around.convectionWm2K(), around.gasC());
    out.writeBoolean(around.hasFluid());
    Surroundings.Tolerances doubt = around.tolerances();
    write(out, around.fluidC(), doubt.emissivity(), doubt.convectionFraction(), doubt.ambientK());
    writeRows(out, model.readingWeights());
    FollowerPlan follower = model.follower();
    out.writeBoolean(follower != null);
    if (follower != null) {
      writeCells(out, follower.cells());
      writeRows(out, follower.gains());
      writeRows(out, follower.weights());
    }
  }

  public static WallModel decode(ByteBuffer in) {
    return new WallModel(
        new AuditPlan(
            readCells(in),
            in.getDouble(),
            in.getInt(),
            readList(in, in::getDouble),
            readList(
                in,
                () ->
                    new Tolerance(
                        oneOf(in, Tolerance.Kind.values()),
                        in.getInt(),
                        in.getDouble(),
                        in.getDouble(),
                        in.getDouble())),
            in.getDouble()),
        new Surroundings(
            in.getDouble(),
            in.getDouble(),
            in.getDouble(),
            in.get() != 0,
            in.getDouble(),
            new Surroundings.Tolerances(in.getDouble(), in.getDouble(), in.getDouble())),
        new Rows(readArrays(in)),
        in.get() != 0
            ? new FollowerPlan(readCells(in), new Rows(readArrays(in)), new Rows(readArrays(in)))
            : null);
  }

  private static void writeCells(DataOutputStream out, Cells cells) throws IOException {
    out.writeInt(cells.count());
    for (Cells.Node node : cells.nodes()) {
      out.writeInt(node.layer());
      write(out, node.depthM(), node.area(), node.volumeM(), node.path());
    }
    out.writeInt(cells.materials().size());
    for (Cells.Material material : cells.materials()) {
      for (PiecewiseLinear curve : List.of(material.conductivityWmK(), material.capacityJM3K())) {
        writeArray(out, curve.points());
        writeArray(out, curve.values());
      }
    }
    out.writeInt(cells.sensors().size());
    for (Cells.Junction sensor : cells.sensors()) {
      out.writeInt(sensor.node());
      write(out, sensor.lagS());
    }
    out.writeInt(List.of(Cells.BackKind.values()).indexOf(cells.back().kind()));
    write(out, cells.back().convectionWm2K(), cells.back().ambientC());
  }

  private static Cells readCells(ByteBuffer in) {
    return new Cells(
        readList(
            in,
            () ->
                new Cells.Node(
                    in.getInt(), in.getDouble(), in.getDouble(), in.getDouble(), in.getDouble())),
        readList(in, () -> new Cells.Material(readCurve(in), readCurve(in))),
        readList(in, () -> new Cells.Junction(in.getInt(), in.getDouble())),
        new Cells.Back(oneOf(in, Cells.BackKind.values()), in.getDouble(), in.getDouble()));
  }

  private static PiecewiseLinear readCurve(ByteBuffer in) {
    return new PiecewiseLinear(readArray(in), readArray(in));
  }

  private static void writeRows(DataOutputStream out, Rows rows) throws IOException {
    double[][] arrays = rows.toArrays();
    out.writeInt(arrays.length);
    for (double[] row : arrays) {
      writeArray(out, row);
    }
  }

  private static <T> List<T> readList(ByteBuffer in, Supplier<T> item) {
    return Stream.generate(item).limit(count(in, Double.BYTES)).toList();
  }

  private static <T> T oneOf(ByteBuffer in, T[] kinds) {
    int position = in.getInt();
    if (position < 0 || position >= kinds.length) {
      throw new IllegalArgumentException("no such kind");
    }
    return kinds[position];
  }
}
