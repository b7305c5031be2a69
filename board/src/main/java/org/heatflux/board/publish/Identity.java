package org.heatflux.board.publish;

import java.security.SecureRandom;
import java.util.HexFormat;

/**
 * Who is publishing.
 *
 * @param boot differs for each start of the program, even on a board with no clock
 */
public record Identity(String id, String boot, String tableChecksum) {
  public static Identity ofNewBoot(String id, String tableChecksum) {
    return new Identity(
        id, HexFormat.of().toHexDigits(new SecureRandom().nextLong()), tableChecksum);
  }

  /** The release of this program. */
  public static String version() {
    String version = Identity.class.getPackage().getImplementationVersion();
    return version == null ? "unpackaged" : version;
  }

  /** A client id that is no board's, within the 23 characters that every broker allows. */
  static String guest(String role) {
    return "heatflux-" + role + "-" + HexFormat.of().toHexDigits(new SecureRandom().nextInt());
  }

  /** Names this board to Home Assistant, and to the broker unless the board file says otherwise. */
  String clientId() {
    return "heatflux-" + id;
  }
}
