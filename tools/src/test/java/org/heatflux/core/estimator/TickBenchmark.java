package org.heatflux.core.estimator;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.heatflux.core.table.Coefficients;
import org.heatflux.core.table.FilterTable;
import org.heatflux.tools.bench.Workload;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The cost of a tick. It lies in the estimator's package to time the filter on its own. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class TickBenchmark {
  @Param({"plate", "furnace"})
  public String wall;

  private Workload quiet;
  private Workload noisy;
  private Estimator estimator;
  private Filter filter;
  private RunningSums[] histories;
  private WienerFilterBank[] banks;
  private double[] weights;
  private double[] readings;

  @Setup
  public void prepare() {
    quiet = new Workload(wall, 1);
    noisy = new Workload(wall, 12);
    FilterTable table = quiet.table();
    Coefficients shape = table.coefficients();
    estimator = new Estimator(table);
    filter = new Filter(table);
    histories = new RunningSums[table.sensorCount()];
    Arrays.setAll(histories, s -> new RunningSums(shape.taps(), shape.taps().spanTicks()));
    banks = new WienerFilterBank[shape.outputs()];
    Arrays.setAll(banks, output -> new WienerFilterBank(table, filter.weightRows(), output));
    weights = filter.weightRows()[0];
    readings = new Random(1).doubles(weights.length).toArray();
    System.out.printf(
        "%s: %d taps a row; %d outputs at %d levels%n",
        wall, shape.features(), shape.outputs(), shape.levels());
  }

  /** One row of weights: one output at one level. */
  @Benchmark
  public double dotOfOneRow() {
    return dot(quiet.table().coefficients().features());
  }

  /** Every weight that a tick applies at one temperature. */
  @Benchmark
  public double dotOfAllRows() {
    return dot(weights.length);
  }

  @Benchmark
  public double filterTick() {
    double[] readingsC = quiet.nextC();
    for (int s = 0; s < histories.length; s++) {
      histories[s].advance();
      histories[s].set(0, readingsC[s]);
    }
    filter.apply(histories);
    double sum = 0;
    for (WienerFilterBank bank : banks) {
      sum += bank.combine(filter, 1);
    }
    return sum;
  }

  @Benchmark
  public boolean wholeTick() {
    return estimator.tick(quiet.nextC());
  }

  /** With twelve times the design noise, which sets the mollifier to work. */
  @Benchmark
  public boolean wholeTickMollifying() {
    return estimator.tick(noisy.nextC());
  }

  private double dot(int length) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += weights[i] * readings[i];
    }
    return sum;
  }
}
