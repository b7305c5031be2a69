package org.heatflux.board.internal.net;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.heatflux.core.input.Section;

/** A {@code listen} key: where a server takes connections. Port 0 is any free one. */
public final class Listen {
  private static final String OCTET = "(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";

  /** A host that needs no name server. */
  public static final String LITERAL =
      "localhost|(?:" + OCTET + "\\.){3}" + OCTET + "|\\[[\\p{XDigit}.]*:[\\p{XDigit}:.]+]";

  private Listen() {}

  public static InetSocketAddress parse(Section server, int examplePort) {
    String typed = server.text("listen").orElseThrow(() -> server.missing("listen"));
    String rule =
        "must be an IP address and a port: \"127.0.0.1:%s\" for this board alone, or \"0.0.0.0:%1$s\" for all its networks"
            .formatted(examplePort);
    Matcher parts = Pattern.compile("(" + LITERAL + "):(\\d{1,5})").matcher(typed);
    if (!parts.matches() || Integer.parseInt(parts.group(2)) > 65_535) {
      throw server.wrongValue("listen", rule);
    }
    try {
      String host = parts.group(1).replace("localhost", "127.0.0.1");
      return new InetSocketAddress(InetAddress.getByName(host), Integer.parseInt(parts.group(2)));
    } catch (UnknownHostException malformed) {
      throw server.wrongValue("listen", rule);
    }
  }

  /** As the key is written. */
  public static String text(InetSocketAddress address) {
    String host = address.getAddress().getHostAddress();
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + address.getPort();
  }
}
