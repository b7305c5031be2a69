package org.heatflux.core.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.heatflux.core.internal.Evidence;
import org.heatflux.core.result.Estimate;
import org.heatflux.core.result.Status;
import org.heatflux.core.table.FilterTable;
import org.heatflux.core.table.SlugTable;
import org.junit.jupiter.api.Test;

/** A failure here names a field that is missing from its class's {@code keep} method. */
class SnapshotTest {
  private final FilterTable table = SlugTable.create();
  private final Estimator original = new Estimator(table);

  @Test
  void aRestoredEstimatorEqualsTheOriginalInEveryField() throws IllegalAccessException {
    Random random = new Random(1);
    for (int tick = 0; tick < 1200; tick++) {
      double noiseK = SlugTable.NOISE_K * (tick > 600 ? 15 : 1);
      double readingC = 500 + 450 * Math.sin(tick / 300.0) + noiseK * random.nextGaussian();
      readingC += tick % 101 == 0 ? 40 : 0;
      original.tick(new double[] {tick % 200 > 185 ? Double.NaN : readingC});
      if (tick % 7 == 0) {
        assertCopyEqualsOriginal();
      }
    }
  }

  /** This catches a field that ordinary readings seldom move. */
  @Test
  void everyFieldThatCanChangeIsKept() throws IllegalAccessException {
    visit("estimator", original, new TreeMap<>(), true);
    assertCopyEqualsOriginal();
  }

  @Test
  void aStateOfAnotherSizeIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Snapshot(original).restore(new byte[8]));
  }

  private void assertCopyEqualsOriginal() throws IllegalAccessException {
    Estimator copy = new Estimator(table);
    new Snapshot(copy).restore(new Snapshot(original).toBytes());
    Map<String, Object> expected = new TreeMap<>();
    Map<String, Object> found = new TreeMap<>();
    visit("estimator", original, expected, false);
    visit("estimator", copy, found, false);
    assertThat(expected).hasSizeGreaterThan(60);
    assertThat(expected.keySet())
        .filteredOn(path -> !expected.get(path).equals(found.get(path)))
        .isEmpty();
  }

  private static void visit(String path, Object value, Map<String, Object> leaves, boolean disturb)
      throws IllegalAccessException {
    if (value instanceof Object[] parts) {
      for (int i = 0; i < parts.length; i++) {
        visit(path + "[" + i + "]", parts[i], leaves, disturb);
      }
    } else if (value instanceof Estimate || (value != null && isPart(value.getClass()))) {
      for (Field field : value.getClass().getDeclaredFields()) {
        // A transient field is scratch, written before it is read.
        if ((field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0) {
          field.setAccessible(true);
          if (disturb && !Modifier.isFinal(field.getModifiers())) {
            field.set(value, another(field.get(value)));
          }
          visit(path + "." + field.getName(), field.get(value), leaves, disturb);
        }
      }
    } else if (value != null && (value.getClass().isArray() || isScalar(value))) {
      leaves.put(path, Arrays.deepHashCode(new Object[] {value}));
    }
  }

  private static boolean isPart(Class<?> type) {
    return !type.isArray()
        && !type.isRecord()
        && !type.isEnum()
        && type.getPackageName().matches("org.heatflux.core.(estimator|.*internal).*");
  }

  private static boolean isScalar(Object value) {
    return value instanceof Number || value instanceof Boolean || value instanceof Enum;
  }

  private static Object another(Object value) {
    if (value instanceof Boolean flag) {
      return !flag;
    }
    if (value instanceof Evidence) {
      return Evidence.ODD_SENSOR;
    }
    // Reflection widens an Integer to a long or a double.
    return value instanceof Status ? Status.COLD_JUNCTION : Integer.valueOf(77);
  }
}
