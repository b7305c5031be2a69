package org.heatflux.core.input;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** Reads users' files, whatever editor or logger saved them. */
public final class UserFiles {
  private static final int MAX_TEXT_BYTES = 4 << 20;

  /** Western first, so that it wins a tie; then Shift JIS, GBK, Korean and Big5. */
  private static final List<String> CODE_PAGES =
      List.of("windows-1252", "windows-31j", "GBK", "x-windows-949", "Big5");

  /** Units, kana, and the words for temperature, time and channel. No wrong page makes these. */
  private static final Pattern TELLING =
      Pattern.compile("° ?[CF]|[℃℉]|[ァ-ヶ]{3}|[温溫]度|[時时][間间刻]|日[時期付]|通道|온도|시간");

  private static final int JUDGED_BYTES = 1 << 16;

  private UserFiles() {}

  /** A settings file as text, with no byte-order mark and with {@code \n} for each line end. */
  public static String readText(Path file) {
    byte[] bytes = readBytes(file, MAX_TEXT_BYTES);
    String text = new String(bytes, charsetOf(bytes, true));
    return text.substring(text.startsWith("\uFEFF") ? 1 : 0).replaceAll("\r+\n|\r", "\n");
  }

  /** The whole of a file that may not be larger than {@code maxBytes}. */
  public static byte[] readBytes(Path file, int maxBytes) {
    try (InputStream in = open(file)) {
      boolean tooLarge = Files.isRegularFile(file) && Files.size(file) > maxBytes;
      byte[] bytes = in.readNBytes(tooLarge ? 0 : maxBytes);
      if (in.read() >= 0) {
        throw new BadInputException(
            file + ": larger than the limit of " + (maxBytes >> 20) + " MB. Is it the right file?");
      }
      return bytes;
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  /** Opens a file, or says why it cannot be opened. */
  public static InputStream open(Path file) {
    if (Files.isDirectory(file)) {
      throw new BadInputException(file + ": this is a folder. Name a file in it.");
    }
    try {
      return Files.newInputStream(file);
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  /**
   * UTF-16 by its mark or its zero bytes, else UTF-8 if it is valid, else an East Asian code page
   * in which it has a telling word, else Windows-1252.
   *
   * @param whole false if {@code start} may end in the middle of a character
   */
  public static Charset charsetOf(byte[] start, boolean whole) {
    if (start.length >= 2) {
      if ((start[0] == (byte) 0xFF && start[1] == (byte) 0xFE)
          || (start[0] != 0 && start[1] == 0)) {
        return UTF_16LE;
      }
      if ((start[0] == (byte) 0xFE && start[1] == (byte) 0xFF)
          || (start[0] == 0 && start[1] != 0)) {
        return UTF_16BE;
      }
    }
    boolean broken =
        UTF_8
            .newDecoder()
            .decode(ByteBuffer.wrap(start), CharBuffer.allocate(start.length), whole)
            .isError();
    return broken ? codePageOf(start) : UTF_8;
  }

  private static Charset codePageOf(byte[] start) {
    Charset best = Charset.forName("windows-1252");
    long most = 0;
    for (String name : CODE_PAGES) {
      if (Charset.isSupported(name)) {
        Charset page = Charset.forName(name);
        String text = new String(start, 0, Math.min(start.length, JUDGED_BYTES), page);
        long found = TELLING.matcher(text).results().count();
        if (found > most) {
          best = page;
          most = found;
        }
      }
    }
    return best;
  }

  private static BadInputException unreadable(Path file, IOException cause) {
    String problem;
    if (cause instanceof NoSuchFileException) {
      problem = "no such file. Check its name and folder.";
    } else if (cause instanceof AccessDeniedException) {
      problem = "permission denied. Let this user read it.";
    } else {
      problem = "cannot be read (" + cause.getMessage() + ").";
    }
    return new BadInputException(file + ": " + problem, cause);
  }
}
