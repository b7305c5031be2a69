package org.heatflux.board.internal.web;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.heatflux.board.internal.net.Listen;

/**
 * Keeps other sites' pages from reading the board through a visitor's browser. Such a page sends
 * its own Origin, or points its own name at the board and sends that as the Host.
 */
final class OwnNames {
  private static final Pattern LITERAL = Pattern.compile(Listen.LITERAL);
  private static final Pattern PORT = Pattern.compile("\\.?(:\\d{1,5})?$");

  private final List<String> listed;
  private final List<String> machine;

  OwnNames(List<String> listed) {
    this.listed = listed;
    machine = machineNames();
  }

  boolean isOurHost(Request request) {
    String name = withoutPort(request.host());
    return request.host().isEmpty()
        || LITERAL.matcher(name).matches()
        || listed.contains(name)
        || machine.contains(name);
  }

  boolean isOurOrigin(Request request) {
    String origin = request.origin();
    if (!origin.startsWith("http://") && !origin.startsWith("https://")) {
      return origin.isEmpty();
    }
    String site = origin.substring(origin.indexOf("//") + 2);
    return site.equals(request.host()) || listed.contains(withoutPort(site));
  }

  private static String withoutPort(String host) {
    return PORT.matcher(host).replaceFirst("");
  }

  /** From the kernel, as Java's own way asks a name server. */
  private static List<String> machineNames() {
    try {
      String name =
          Files.readAllLines(Path.of("/proc/sys/kernel/hostname")).get(0).toLowerCase(Locale.ROOT);
      return List.of(name, name + ".local");
    } catch (IOException notLinux) {
      return List.of();
    }
  }
}
