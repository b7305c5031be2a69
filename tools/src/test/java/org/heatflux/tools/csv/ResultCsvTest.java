package org.heatflux.tools.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.StringWriter;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.heatflux.core.result.Estimate;
import org.heatflux.core.result.Quantities;
import org.heatflux.tools.log.LogReader;
import org.heatflux.tools.log.LogSettings;
import org.heatflux.tools.log.Series;

class ResultCsvTest {
  private static final Quantities QUANTITIES = new Quantities(false, 0);

  @Property(seed = "1", tries = 50)
  void theLogReaderReadsResultsBack(@ForAll long seed, @ForAll boolean exact) {
    Random random = new Random(seed);
    double[] timesS = new double[20];
    double[] fluxesWm2 = new double[timesS.length];
    StringWriter text = new StringWriter();
    ResultCsv csv = exact ? ResultCsv.exact(text, QUANTITIES) : new ResultCsv(text);
    Estimate estimate = new Estimate(QUANTITIES);
    for (int row = 0; row < timesS.length; row++) {
      timesS[row] = row * 0.1;
      fluxesWm2[row] = random.nextGaussian() * Math.pow(10, random.nextInt(-2, 8));
      for (int i = 0; i < QUANTITIES.count(); i++) {
        estimate.set(i, i == Quantities.Q_FRONT ? fluxesWm2[row] : random.nextGaussian());
      }
      csv.accept(timesS[row], estimate);
    }
    csv.flush();

    var in = new ByteArrayInputStream(text.toString().getBytes(UTF_8));
    try (LogReader log = LogReader.open(in, "results.csv", LogSettings.AUTOMATIC)) {
      Series read = log.numbers("q_front_w_m2");
      assertThat(read.timesS()).containsExactly(timesS, within(exact ? 0 : 1e-9));
      for (int row = 0; row < timesS.length; row++) {
        // Half a unit of the eighth digit.
        double toleranceWm2 = exact ? 0 : 5e-8 * Math.abs(fluxesWm2[row]);
        assertThat(read.values(0)[row]).isCloseTo(fluxesWm2[row], within(toleranceWm2));
      }
    }
  }
}
