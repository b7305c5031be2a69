package org.heatflux.board.internal.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The head of an HTTP/1 request, as far as a read-only server needs it.
 *
 * @param path without its query
 * @param host in lower case, as {@code origin} is; empty if there is none
 */
record Request(String method, String path, String host, String origin) {
  private static final Pattern FIRST_LINE =
      Pattern.compile("([A-Z]{1,16}) (/[!-~&&[^?]]*)(?:\\?[!-~]*)? HTTP/1\\.([01])");
  private static final Pattern HEADER = Pattern.compile("([!-~&&[^:]]+):([^\\x00\\r]*)");

  /** Takes a whole head from {@code in}, or returns null and takes nothing. */
  static @Nullable String takeHead(ByteBuffer in) {
    for (int at = in.position() + 2; at < in.limit(); at++) {
      if (in.get(at) == '\n' && in.get(in.get(at - 1) == '\r' ? at - 2 : at - 1) == '\n') {
        byte[] head = new byte[at + 1 - in.position()];
        in.get(head);
        return new String(head, ISO_8859_1);
      }
    }
    return null;
  }

  /** Null if it is malformed. */
  static @Nullable Request parse(String head) {
    List<String> lines = head.strip().lines().toList();
    Matcher first = FIRST_LINE.matcher(lines.isEmpty() ? "" : lines.get(0));
    if (!first.matches()) {
      return null;
    }
    Map<String, String> headers = new HashMap<>();
    Matcher header = HEADER.matcher("");
    for (String line : lines.subList(1, lines.size())) {
      if (!header.reset(line.toLowerCase(Locale.ROOT)).matches()) {
        return null;
      }
      String name = header.group(1);
      if ((name.equals("host") || name.equals("origin"))
          && headers.put(name, header.group(2).strip()) != null) {
        return null;
      }
    }
    String host = headers.getOrDefault("host", "");
    return host.isEmpty() && first.group(3).equals("1")
        ? null
        : new Request(first.group(1), first.group(2), host, headers.getOrDefault("origin", ""));
  }
}
