package org.heatflux.board.publish;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.input.UserFiles;

/**
 * A user name and where its password is. The password is fetched for each connection, so a changed
 * one needs no restart, and no {@code toString} can show it.
 *
 * @param password gives "" for none, or throws a {@link BadInputException}
 */
public record Login(String username, Supplier<String> password) {
  private static final int MAX_LENGTH = 16_000;

  public static Login withPasswordFile(String username, Path file) {
    return new Login(username, () -> readPassword(file));
  }

  private static String readPassword(Path file) {
    // Spaces may belong to a password; the blank lines that editors add do not.
    List<String> lines = UserFiles.readText(file).lines().filter(line -> !line.isBlank()).toList();
    if (lines.size() != 1 || lines.get(0).length() > MAX_LENGTH) {
      throw new BadInputException(file + ": must hold the password alone, on one line.");
    }
    return sendable(lines.get(0), file + ": the password");
  }

  /** Returns the password, if it can be sent. The message starts with {@code what}. */
  static String sendable(String password, String what) {
    if (!Connection.canCarry(password)) {
      throw new BadInputException(
          what
              + " has a tab, an emoji or a like character, which heatflux cannot send. Choose a password without one.");
    }
    return password;
  }
}
