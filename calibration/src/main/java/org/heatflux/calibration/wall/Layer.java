package org.heatflux.calibration.wall;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * One layer of a wall.
 *
 * @param name the built-in material, or empty
 * @param contactResistanceM2KW to the next layer
 * @param melting null if it neither freezes nor melts
 */
public record Layer(
    String name,
    double thicknessM,
    Property conductivityWmK,
    double densityKgM3,
    Property specificHeatJKgK,
    double contactResistanceM2KW,
    @Nullable Melting melting,
    LayerTolerances tolerances) {
  public Layer {
    Keys.THICKNESS.check(thicknessM);
    conductivityWmK.check(Keys.CONDUCTIVITY);
    Keys.DENSITY.check(densityKgM3);
    specificHeatJKgK.check(Keys.SPECIFIC_HEAT);
    Keys.CONTACT.check(contactResistanceM2KW);
  }

  /** A layer with no tolerances of its own. */
  public Layer(
      String name,
      double thicknessM,
      Property conductivityWmK,
      double densityKgM3,
      Property specificHeatJKgK,
      double contactResistanceM2KW,
      @Nullable Melting melting) {
    this(
        name,
        thicknessM,
        conductivityWmK,
        densityKgM3,
        specificHeatJKgK,
        contactResistanceM2KW,
        melting,
        LayerTolerances.NONE);
  }

  /** A layer that stays solid. */
  public Layer(
      String name,
      double thicknessM,
      Property conductivityWmK,
      double densityKgM3,
      Property specificHeatJKgK,
      double contactResistanceM2KW) {
    this(
        name,
        thicknessM,
        conductivityWmK,
        densityKgM3,
        specificHeatJKgK,
        contactResistanceM2KW,
        null);
  }

  /** A layer with constant properties and perfect contact. */
  public static Layer of(
      double thicknessM, double conductivityWmK, double densityKgM3, double specificHeatJKgK) {
    return new Layer(
        "",
        thicknessM,
        Property.constant(conductivityWmK),
        densityKgM3,
        Property.constant(specificHeatJKgK),
        0);
  }

  public double capacityJM3K(double temperatureC) {
    return densityKgM3 * specificHeatJKgK.at(temperatureC);
  }

  public double diffusivityM2S(double temperatureC) {
    return conductivityWmK.at(temperatureC) / capacityJM3K(temperatureC);
  }

  double highestDiffusivityM2S() {
    return DoubleStream.concat(
            Arrays.stream(conductivityWmK().temperaturesC()),
            Arrays.stream(specificHeatJKgK().temperaturesC()))
        .map(this::diffusivityM2S)
        .max()
        .orElseThrow();
  }

  public boolean hasConstantProperties() {
    return melting == null && conductivityWmK.isConstant() && specificHeatJKgK.isConstant();
  }

  public Layer withMelting(Melting newMelting) {
    return with(copy -> copy.melting = newMelting);
  }

  public Layer withThicknessM(double newThicknessM) {
    return with(copy -> copy.thicknessM = newThicknessM);
  }

  public Layer withDensityKgM3(double newDensityKgM3) {
    return with(copy -> copy.densityKgM3 = newDensityKgM3);
  }

  public Layer withContactResistanceM2KW(double newResistanceM2KW) {
    return with(copy -> copy.contactResistanceM2KW = newResistanceM2KW);
  }

  /** This layer with its conductivity and its heat capacity multiplied by these factors. */
  public Layer scaled(double conductivityFactor, double capacityFactor) {
    return with(
        copy -> {
          copy.conductivityWmK = conductivityWmK.scaled(conductivityFactor);
          copy.specificHeatJKgK = specificHeatJKgK.scaled(capacityFactor);
        });
  }

  /** This layer with the properties that it has at one temperature, and with no melting. */
  public Layer withConstantPropertiesAt(double temperatureC) {
    return with(
        copy -> {
          copy.conductivityWmK = Property.constant(conductivityWmK.at(temperatureC));
          copy.specificHeatJKgK = Property.constant(specificHeatJKgK.at(temperatureC));
          copy.melting = null;
        });
  }

  /** Every copy is made here, so that none can drop a component. */
  private Layer with(Consumer<Copy> change) {
    Copy c = new Copy();
    change.accept(c);
    return new Layer(
        name,
        c.thicknessM,
        c.conductivityWmK,
        c.densityKgM3,
        c.specificHeatJKgK,
        c.contactResistanceM2KW,
        c.melting,
        tolerances);
  }

  private final class Copy {
    double thicknessM = thicknessM();
    Property conductivityWmK = conductivityWmK();
    double densityKgM3 = densityKgM3();
    Property specificHeatJKgK = specificHeatJKgK();
    double contactResistanceM2KW = contactResistanceM2KW();
    @Nullable Melting melting = melting();
  }
}
