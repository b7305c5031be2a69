package org.heatflux.tools.bench;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.List;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.ScalarResult;

/** JMH reads the clock, which other programs slow. This counts the processor's time instead. */
public final class ProcessorTime implements InternalProfiler {
  private long startNs;

  @Override
  public String getDescription() {
    return "Processor time of the Java threads";
  }

  @Override
  public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
    startNs = usedNs();
  }

  @Override
  public List<ScalarResult> afterIteration(
      BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
    double eachNs = (double) (usedNs() - startNs) / result.getMetadata().getAllOps();
    return List.of(new ScalarResult("processor", eachNs, "ns/op", AggregationPolicy.AVG));
  }

  private static long usedNs() {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    return Arrays.stream(threads.getAllThreadIds()).map(threads::getThreadCpuTime).sum();
  }
}
