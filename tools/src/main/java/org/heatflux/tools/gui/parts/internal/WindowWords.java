package org.heatflux.tools.gui.parts.internal;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.heatflux.tools.gui.parts.Ui;

/** Rewords what the library says of flags, commands and keys, for someone who sees only fields. */
public final class WindowWords {
  private static final List<Map.Entry<Pattern, String>> PHRASES =
      List.of(
          phrase("use --zero", "drag across that stretch to zero on it"),
          phrase("Give --zero a stretch", "Zero on a stretch"),
          phrase("--zero", "Zeroing"),
          phrase("--probe", "Probe"),
          phrase("with --columns[^.;]*", "under “Columns”"),
          phrase("--columns", "“Columns”"),
          phrase("--unit", "“Unit”"),
          phrase("in \\[filter]", "under “Filter”"),
          phrase("--method ([a-z-]+)", "the method $1"),
          phrase("'heatflux fit'", "“Fit”"),
          phrase("Give a --reference with", "Choose a gauge's file with"),
          phrase(", in the seconds that 'heatflux log' shows", ""),
          phrase("state \\w+ in \\[tolerance]", "state it under “Tolerances”"),
          phrase("in \\[tolerance]", "under “Tolerances”"),
          phrase("under \\[back]", "under “Back face”"),
          phrase("\\[back]", "“Back face”"),
          phrase("\\[fluid]", "“Bath or gas”"),
          phrase("\\[front]", "“Front face”"),
          phrase("\\[shape]", "“Shape”"),
          phrase("\\[\\[(layer|sensor)]]", "the $1"),
          phrase("write front = \"inside\"", "choose “inside”"),
          phrase("without quotes or a unit", "with no unit"),
          phrase("\\b(?:at )?([a-z_]+)_mm = ([-\\d.]+)", "$1_mm $2 mm"),
          phrase("\\b([a-z_]+)_s = ([-\\d.]+)", "$1_s $2 s"),
          phrase("\\b([a-z0-9_]+) = ", "$1 "));

  /** A key of the wall file: its words, and then its unit. */
  private static final Pattern KEY =
      Pattern.compile(
          "(?<![\\w'\"])(thickness|depth|front_diameter|conductivity|density|specific_heat|heat_capacity|contact_resistance"
              + "|melting|latent_heat|noise|lag|offset|gain|convection|ambient|temperature|gas|sample_period|delay"
              + "|full_scale|response_time|flux_noise)_(?:mm|s|c|k|percent|w_mk|kg_m3|j_kgk?|m2k_w|w_m2k?)\\b");

  private WindowWords() {}

  /** As a sentence, with a capital letter first. */
  public static String of(String message) {
    String words = message;
    for (Map.Entry<Pattern, String> phrase : PHRASES) {
      words = phrase.getKey().matcher(words).replaceAll(phrase.getValue());
    }
    return Ui.sentence(KEY.matcher(words).replaceAll(key -> key.group(1).replace('_', ' ')));
  }

  private static Map.Entry<Pattern, String> phrase(String said, String instead) {
    return Map.entry(Pattern.compile(said), instead);
  }
}
