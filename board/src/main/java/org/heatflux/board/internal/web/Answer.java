package org.heatflux.board.internal.web;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * An HTTP answer, after which the connection closes.
 *
 * @param bytes the body's length, or −1 if it is not known
 */
record Answer(String status, String type, int bytes, Body body) {
  static final String OK = "200 OK";

  static Answer of(String type, byte[] content) {
    return new Answer(OK, type, content.length, Body.of(content));
  }

  static Answer refusal(String status, String why) {
    byte[] text = (why + "\n").getBytes(UTF_8);
    return new Answer(status, "text/plain", text.length, Body.of(text));
  }

  byte[] head() {
    return String.join(
            "\r\n",
            "HTTP/1.1 " + status,
            "Content-Type: " + type + "; charset=utf-8",
            (bytes < 0 ? "" : "Content-Length: " + bytes + "\r\n") + "Connection: close",
            "Allow: GET, HEAD",
            "Cache-Control: no-store",
            "Content-Security-Policy: default-src 'self'",
            "Cross-Origin-Resource-Policy: same-origin",
            "X-Content-Type-Options: nosniff",
            "\r\n")
        .getBytes(UTF_8);
  }
}
