package org.heatflux.calibration.wall;

import static org.heatflux.core.input.Numbers.plain;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.heatflux.calibration.internal.input.BrokenRule;

/**
 * The wall file's {@code [filter]}. At most one of the flux noise, the response time and the weight
 * is present.
 *
 * @param weight a fixed Tikhonov weight on the front flux's first differences, in (K m²/W)²
 * @param minC with {@code maxC}, the range of sensor temperatures to design for
 * @param mollifier whether the table asks for the streaming mollifier
 */
public record FilterWishes(
    OptionalDouble delayS,
    OptionalDouble fullScaleWm2,
    OptionalDouble fluxNoiseWm2,
    OptionalDouble responseTimeS,
    OptionalDouble weight,
    OptionalDouble minC,
    OptionalDouble maxC,
    boolean mollifier) {

  private static final OptionalDouble UNSET = OptionalDouble.empty();

  public static final FilterWishes NONE =
      new FilterWishes(UNSET, UNSET, UNSET, UNSET, UNSET, UNSET, UNSET, true);

  public FilterWishes {
    delayS.ifPresent(Keys.DELAY::check);
    fullScaleWm2.ifPresent(Keys.FULL_SCALE::check);
    fluxNoiseWm2.ifPresent(Keys.FLUX_NOISE::check);
    responseTimeS.ifPresent(Keys.RESPONSE_TIME::check);
    weight.ifPresent(Keys.WEIGHT::check);
    minC.ifPresent(Keys.MIN::check);
    maxC.ifPresent(Keys.MAX::check);
    List<String> aims = new ArrayList<>();
    fluxNoiseWm2.ifPresent(given -> aims.add(Keys.FLUX_NOISE.name()));
    responseTimeS.ifPresent(given -> aims.add(Keys.RESPONSE_TIME.name()));
    weight.ifPresent(given -> aims.add(Keys.WEIGHT.name()));
    if (aims.size() > 1) {
      throw new BrokenRule(
          aims.get(1),
          "%s and %s both set how much the filter smooths. Keep one of them."
              .formatted(aims.get(0), aims.get(1)));
    }
    if (minC.isPresent() && maxC.isPresent() && maxC.getAsDouble() <= minC.getAsDouble()) {
      throw Keys.MAX.refusal(
          maxC.getAsDouble(), "must be above min_c = " + plain(minC.getAsDouble()));
    }
  }

  public FilterWishes withDelayS(double newDelayS) {
    return with(copy -> copy.delayS = OptionalDouble.of(newDelayS));
  }

  public FilterWishes withFullScaleWm2(double newFullScaleWm2) {
    return with(copy -> copy.fullScaleWm2 = OptionalDouble.of(newFullScaleWm2));
  }

  /** These wishes with a response time in place of a flux noise or a weight. */
  public FilterWishes withResponseTimeS(double newResponseTimeS) {
    return with(copy -> copy.aimAt(OptionalDouble.of(newResponseTimeS), UNSET));
  }

  /** These wishes with a fixed weight in place of a flux noise or a response time. */
  public FilterWishes withWeight(double newWeight) {
    return with(copy -> copy.aimAt(UNSET, OptionalDouble.of(newWeight)));
  }

  public FilterWishes withMollifier(boolean newMollifier) {
    return with(copy -> copy.mollifier = newMollifier);
  }

  /** Every copy is made here, so that none can drop a component. */
  private FilterWishes with(Consumer<Copy> change) {
    Copy c = new Copy();
    change.accept(c);
    return new FilterWishes(
        c.delayS,
        c.fullScaleWm2,
        c.fluxNoiseWm2,
        c.responseTimeS,
        c.weight,
        minC,
        maxC,
        c.mollifier);
  }

  private final class Copy {
    OptionalDouble delayS = delayS();
    OptionalDouble fullScaleWm2 = fullScaleWm2();
    OptionalDouble fluxNoiseWm2 = fluxNoiseWm2();
    OptionalDouble responseTimeS = responseTimeS();
    OptionalDouble weight = weight();
    boolean mollifier = mollifier();

    void aimAt(OptionalDouble newResponseTimeS, OptionalDouble newWeight) {
      fluxNoiseWm2 = UNSET;
      responseTimeS = newResponseTimeS;
      weight = newWeight;
    }
  }
}
