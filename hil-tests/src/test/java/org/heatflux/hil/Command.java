package org.heatflux.hil;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.util.List;
import java.util.stream.Stream;
import org.heatflux.tools.cli.Heatflux;

/** One run of the desktop's command line. */
record Command(int exit, List<String> lines, String err) {
  static Command run(Object... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    String[] words = Stream.of(args).map(Object::toString).toArray(String[]::new);
    int exit = Heatflux.run(InputStream.nullInputStream(), out, err, words);
    return new Command(exit, out.toString(UTF_8).lines().toList(), err.toString(UTF_8));
  }
}
