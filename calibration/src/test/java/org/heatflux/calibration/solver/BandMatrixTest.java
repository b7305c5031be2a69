package org.heatflux.calibration.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** Against dense algebra, on sparse, diagonally dominant matrices in a shuffled order. */
class BandMatrixTest {
  @Property(seed = "1", tries = 50)
  void solvesAsTheDenseInverseDoes(@ForAll long seed) {
    Twins a = new Twins(new Random(seed));
    RealMatrix inverse = MatrixUtils.inverse(a.dense);
    a.band.factor();
    a.assertActsAs(inverse, a.band::solveFactored);
    a.assertActsAs(inverse.transpose(), a.band::solveFactoredTransposed);
    a.assertActsAs(inverse, x -> onColumn(x, a.band::solveFactored));
  }

  @Property(seed = "2", tries = 50)
  void reflectsAsTwoLessTheDenseMatrixDoes(@ForAll long seed) {
    Twins a = new Twins(new Random(seed));
    RealMatrix identity = MatrixUtils.createRealIdentityMatrix(a.dense.getRowDimension());
    RealMatrix reflection = identity.scalarMultiply(2).subtract(a.dense);
    a.band.keep();
    a.assertActsAs(reflection, x -> a.band.reflect(x.clone(), x));
    a.assertActsAs(reflection, x -> onColumn(x, image -> a.band.reflect(column(x), image)));
    a.assertActsAs(
        reflection.transpose().add(identity), x -> a.band.addReflectedTransposed(x.clone(), x));
  }

  private static void onColumn(double[] x, Consumer<double[][]> action) {
    double[][] rows = column(x);
    action.accept(rows);
    Arrays.setAll(x, i -> rows[i][0]);
  }

  private static double[][] column(double[] x) {
    return MatrixUtils.createColumnRealMatrix(x).getData();
  }

  private static final class Twins {
    final BandMatrix band;
    final RealMatrix dense;
    private final double[] vector;

    Twins(Random random) {
      int size = 1 + random.nextInt(12);
      int reach = 1 + random.nextInt(4);
      List<Integer> order = IntStream.range(0, size).boxed().collect(Collectors.toList());
      Collections.shuffle(order, random);
      band = new BandMatrix(new BandMatrix.Band(order.stream().mapToInt(i -> i).toArray(), reach));
      band.setIdentity();
      dense = MatrixUtils.createRealIdentityMatrix(size);
      for (int place = 0; place < size; place++) {
        // Some entries are added to twice, and some stay empty.
        for (int entry = 0; entry < 2 * reach; entry++) {
          int other = random.nextInt(Math.max(0, place - reach), Math.min(size, place + reach + 1));
          double value = random.nextDouble(-0.4, 0.4) / reach;
          band.add(order.get(place), order.get(other), value);
          dense.addToEntry(order.get(place), order.get(other), value);
        }
      }
      vector = random.doubles(size, -1, 1).toArray();
    }

    void assertActsAs(RealMatrix expected, Consumer<double[]> inPlace) {
      double[] x = vector.clone();
      inPlace.accept(x);
      assertThat(x).containsExactly(expected.operate(vector), within(1e-12));
    }
  }
}
