package org.heatflux.tools.log.internal.cells;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Names as they are compared: without case, spacing or look-alike characters. */
public final class Words {
  private static final Pattern WORD_BREAK = Pattern.compile("[^\\p{L}]+");
  private static final Pattern CAMEL_HUMP = Pattern.compile("(?<=\\p{Ll}{2})(?=\\p{Lu})");
  private static final Pattern NOT_KEY = Pattern.compile("[^\\p{L}\\p{N}]");

  private Words() {}

  /** The letters and digits of a name, by which two spellings of it are compared. */
  public static String key(String name) {
    return NOT_KEY.matcher(folded(name)).replaceAll("");
  }

  public static List<String> of(String text) {
    return WORD_BREAK
        .splitAsStream(folded(CAMEL_HUMP.matcher(text).replaceAll(" ")))
        .filter(word -> !word.isEmpty())
        .toList();
  }

  public static String folded(String text) {
    String degrees = text.replace('º', '°').replace('˚', '°').replace('\n', ' ').replace('\r', ' ');
    return Normalizer.normalize(degrees, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT).strip();
  }
}
