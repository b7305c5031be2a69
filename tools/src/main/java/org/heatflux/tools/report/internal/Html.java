package org.heatflux.tools.report.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Base64;
import java.util.List;
import java.util.Objects;

/** Builds a page. Every string that it is given is text, and never becomes markup. */
public final class Html {
  private final StringBuilder page = new StringBuilder();

  /** Opens the page in the house style, for A4. */
  public Html head(String title, String subject) {
    return markup("<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">")
        .markup("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">")
        .element("title", title + ": " + subject)
        .markup("<style>" + styleSheet() + "</style></head><body><header>")
        .element("h1", title)
        .element("p", subject)
        .markup("</header>");
  }

  /** A row for {@link #facts}: today, and this program's version. */
  public static List<String> issued() {
    String version = Html.class.getPackage().getImplementationVersion();
    String today = LocalDate.now(ZoneId.systemDefault()).toString();
    return List.of("issued", today + " by heatflux" + (version == null ? "" : " " + version));
  }

  /** Only for the program's own constant markup. */
  public Html markup(String constant) {
    page.append(constant).append('\n');
    return this;
  }

  public Html element(String tag, String text) {
    return markup("<" + tag + ">" + escaped(text) + "</" + tag + ">");
  }

  /** The first row holds the headings. */
  public Html table(List<List<String>> rows) {
    markup("<table><thead>").row(rows.get(0), "th", "th").markup("</thead><tbody>");
    rows.stream().skip(1).forEach(row -> row(row, "td", "td"));
    return markup("</tbody></table>");
  }

  /** The first cell of each row is its label. */
  public Html facts(List<List<String>> rows) {
    markup("<table class=\"facts\">");
    rows.forEach(row -> row(row, "th", "td"));
    return markup("</table>");
  }

  public Html image(byte[] png, String description) {
    return markup(
        "<img alt=\"%s\" src=\"data:image/png;base64,%s\">"
            .formatted(escaped(description), Base64.getEncoder().encodeToString(png)));
  }

  public byte[] bytes() {
    return page.toString().getBytes(UTF_8);
  }

  private Html row(List<String> cells, String firstTag, String otherTag) {
    markup("<tr>");
    for (int i = 0; i < cells.size(); i++) {
      element(i == 0 ? firstTag : otherTag, cells.get(i));
    }
    return markup("</tr>");
  }

  private static String styleSheet() {
    try (InputStream in = Html.class.getResourceAsStream("page.css")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
