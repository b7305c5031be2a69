package org.heatflux.calibration.wall;

import static org.heatflux.core.internal.Physics.ABSOLUTE_ZERO_C;

import org.heatflux.calibration.internal.input.NumberKey;

/** The numbers of a wall, as its file names them, with their ranges. */
final class Keys {
  private static final double MM = 1000;
  private static final double PERCENT = 100;
  private static final double THICKEST_MM = 1e5;

  static final NumberKey SAMPLE_PERIOD = new NumberKey("sample_period_s", 1e-6, 1e6);
  static final NumberKey INITIAL = temperature("initial_c");

  static final NumberKey THICKNESS = new NumberKey("thickness_mm", 1e-4, THICKEST_MM, MM);
  static final NumberKey CONDUCTIVITY = new NumberKey("conductivity_w_mk", 1e-5, 1e5);
  static final NumberKey DENSITY = new NumberKey("density_kg_m3", 0.01, 1e5);
  static final NumberKey SPECIFIC_HEAT = new NumberKey("specific_heat_j_kgk", 0.01, 1e6);
  static final NumberKey CONTACT = new NumberKey("contact_resistance_m2k_w", 0, 100);
  static final NumberKey MELTING = new NumberKey("melting_c", ABSOLUTE_ZERO_C, 10_000);
  static final NumberKey LATENT_HEAT = new NumberKey("latent_heat_j_kg", 1e-3, 1e8);

  /** Only the wall bounds it. */
  static final NumberKey DEPTH = new NumberKey("depth_mm", -Double.MAX_VALUE, Double.MAX_VALUE, MM);

  static final NumberKey DIAMETER = new NumberKey("front_diameter_mm", 1e-3, 1e7, MM);
  static final NumberKey NOISE = new NumberKey("noise_k", 1e-6, 1000);
  static final NumberKey LAG = new NumberKey("lag_s", 0, 1e5);
  static final NumberKey OFFSET = new NumberKey("offset_k", -1000, 1000);

  static final NumberKey EMISSIVITY = new NumberKey("emissivity", 0.001, 1);
  static final NumberKey CONVECTION = new NumberKey("convection_w_m2k", 0, 1e7);
  static final NumberKey GAS = temperature("gas_c");
  static final NumberKey TEMPERATURE = temperature("temperature_c");
  static final NumberKey AMBIENT = temperature("ambient_c");

  static final NumberKey DELAY = new NumberKey("delay_s", 0, 1e7);
  static final NumberKey FULL_SCALE = new NumberKey("full_scale_w_m2", 1e-6, 1e10);
  static final NumberKey FLUX_NOISE = new NumberKey("flux_noise_w_m2", 1e-6, 1e10);
  static final NumberKey RESPONSE_TIME = new NumberKey("response_time_s", 1e-6, 1e7);
  static final NumberKey WEIGHT = new NumberKey("weight", 1e-30, 1e30);
  static final NumberKey MIN = temperature("min_c");
  static final NumberKey MAX = temperature("max_c");

  static final NumberKey OFFSET_TOLERANCE = new NumberKey("offset_k", 0, 1000);
  static final NumberKey DEPTH_TOLERANCE = new NumberKey("depth_mm", 0, THICKEST_MM, MM);
  static final NumberKey CONDUCTIVITY_TOLERANCE = percent("conductivity_percent");
  static final NumberKey CAPACITY_TOLERANCE = percent("heat_capacity_percent");
  static final NumberKey GAIN_TOLERANCE = percent("gain_percent");
  static final NumberKey CONVECTION_TOLERANCE = percent("convection_percent");
  static final NumberKey EMISSIVITY_TOLERANCE = new NumberKey("emissivity", 0, 1);
  static final NumberKey LAG_TOLERANCE = percent("lag_percent");
  static final NumberKey CONTACT_TOLERANCE = percent("contact_percent");
  static final NumberKey AMBIENT_TOLERANCE = new NumberKey("ambient_k", 0, 1000);
  static final NumberKey MELTING_TOLERANCE = new NumberKey("melting_k", 0, 1000);
  static final NumberKey RECESSION_TOLERANCE = percent("recession_percent");

  static final NumberKey GAS_HEAT = new NumberKey("gas_specific_heat_j_kgk", 0, 1e6);
  static final NumberKey PYROLYSIS_HEAT = new NumberKey("heat_of_pyrolysis_j_kg", -1e8, 1e8);
  static final NumberKey VIRGIN = new NumberKey("virgin_kg_m3", 0.01, 1e5);
  static final NumberKey CHAR = new NumberKey("char_kg_m3", 0, 1e5);
  static final NumberKey REACTION_RATE = new NumberKey("rate_per_s", 1e-10, 1e40);
  static final NumberKey ACTIVATION = new NumberKey("activation_k", 0, 1e5);
  static final NumberKey ORDER = new NumberKey("order", 0.5, 20);
  static final NumberKey ONSET = temperature("onset_c");
  static final NumberKey RECESSION_RATE = new NumberKey("rate_mm_s", 0, 1000, MM);

  private Keys() {}

  private static NumberKey percent(String name) {
    return new NumberKey(name, 0, 100, PERCENT);
  }

  private static NumberKey temperature(String name) {
    return new NumberKey(name, ABSOLUTE_ZERO_C, 5000);
  }
}
