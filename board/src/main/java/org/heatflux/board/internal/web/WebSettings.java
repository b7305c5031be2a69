package org.heatflux.board.internal.web;

import java.net.InetSocketAddress;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.heatflux.board.internal.net.Listen;
import org.heatflux.core.input.Section;

/**
 * The board file's {@code [web]}.
 *
 * @param hosts further names by which browsers may ask for the board, in lower case
 */
public record WebSettings(InetSocketAddress listen, List<String> hosts) {
  public static WebSettings parse(Section web) {
    web.allowOnly("listen", "hosts");
    if (!(Objects.requireNonNullElse(web.raw("hosts"), List.of()) instanceof List<?> names)
        || !names.stream().allMatch(n -> n instanceof String name && name.matches("[\\w.-]+"))) {
      throw web.wrongValue("hosts", "must be a list of names, such as [\"kiln.example.org\"]");
    }
    return new WebSettings(
        Listen.parse(web, 8080),
        names.stream().map(name -> name.toString().toLowerCase(Locale.ROOT)).toList());
  }
}
