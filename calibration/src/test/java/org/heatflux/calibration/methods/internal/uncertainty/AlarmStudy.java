package org.heatflux.calibration.methods.internal.uncertainty;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heatflux.core.input.Numbers;

/**
 * Counts the false alarms on sound probes, and finds the smallest fault of each kind that is
 * caught.
 */
final class AlarmStudy {
  private AlarmStudy() {}

  /** The argument is the number of sound probes. Fails if more than 1 % of them are flagged. */
  public static void main(String[] args) {
    int probes = Integer.parseInt(args[0]);
    List<String> alarms = falseAlarms(probes);
    alarms.forEach(System.out::println);
    System.out.println(alarms.size() + " of " + probes + " sound probes got a flag or a warning.");
    List<FaultyBlock> blocks = Stream.of(Build.values()).map(FaultyBlock::new).toList();
    System.out.println(row("sensors", Stream.of(Build.values()).map(build -> build.words)));
    for (FaultyBlock.Fault fault : FaultyBlock.Fault.values()) {
      System.out.println(row(fault.words, blocks.stream().map(block -> cell(block, fault))));
    }
    if (100 * alarms.size() > probes) {
      throw new AssertionError("too many false alarms");
    }
  }

  static List<String> falseAlarms(int probes) {
    return IntStream.rangeClosed(1, probes)
        .parallel()
        .mapToObj(SoundProbe::draw)
        .flatMap(
            probe ->
                probe.verdict().complaints().stream()
                    .limit(1)
                    .map(what -> probe.truth().name() + ": " + what))
        .toList();
  }

  private static String cell(FaultyBlock block, FaultyBlock.Fault fault) {
    double size = block.smallestCaught(fault);
    return Double.isNaN(size) ? "no" : fault.least == fault.most ? "yes" : Numbers.plain(size, 2);
  }

  private static String row(String name, Stream<String> cells) {
    return cells.collect(Collectors.joining(" | ", "| " + name + " | ", " |"));
  }
}
