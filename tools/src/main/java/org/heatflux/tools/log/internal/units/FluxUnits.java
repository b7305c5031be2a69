package org.heatflux.tools.log.internal.units;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The units of heat flux, as headers spell them. */
public final class FluxUnits {
  /** A prefix, watts, and a square length that no kelvin follows. */
  private static final Pattern METRIC =
      Pattern.compile(
          "(?i)(?<![a-z])([km]?)w(?:atts?)?[/_ .·⋅*]{0,3}(?:per[ _])?([cm]?)m(?:[\\^*_]{0,2}[-−]?2|\\?|\uFFFD|â2)(?![/_ .·*]?°?[kc]\\b)");

  private static final Pattern BRITISH =
      Pattern.compile("(?i)btu[\\W_]*(?:(h|hr|s|sec)[\\W_]*ft\\^?2|ft\\^?2[\\W_]*(h|s))");

  /** An International Table Btu, 1055.05585 J, on a square foot. */
  private static final double BTU_FT2_IN_J_M2 = 1055.05585262 / (0.3048 * 0.3048);

  private FluxUnits() {}

  /** The W/m² in the last unit of flux that the text holds; 0 if it holds none. */
  public static double wattsPerM2(String text) {
    String plain = Normalizer.normalize(text, Normalizer.Form.NFKC);
    Matcher british = BRITISH.matcher(plain);
    if (british.find()) {
      String time = british.group(british.group(1) == null ? 2 : 1);
      return BTU_FT2_IN_J_M2 / (Character.toLowerCase(time.charAt(0)) == 'h' ? 3600 : 1);
    }
    double size = 0;
    for (Matcher unit = METRIC.matcher(plain); unit.find(); ) {
      String length = unit.group(2).toLowerCase(Locale.ROOT);
      // In q_mw_m2 the case is lost. Megawatts go with metres, and milliwatts with centimetres.
      boolean milli = unit.group().startsWith("mW") || !length.isEmpty();
      double watts =
          switch (unit.group(1).toLowerCase(Locale.ROOT)) {
            case "k" -> 1e3;
            case "m" -> milli ? 1e-3 : 1e6;
            default -> 1;
          };
      size = watts * (length.isEmpty() ? 1 : length.equals("c") ? 1e4 : 1e6);
    }
    return size;
  }

  /** Whether a cell holds a unit of flux and no name. */
  static boolean isOne(String cell) {
    String bare = UnitText.bare(cell);
    return METRIC.matcher(bare).matches() || BRITISH.matcher(bare).lookingAt();
  }
}
