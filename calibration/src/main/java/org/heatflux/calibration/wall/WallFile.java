package org.heatflux.calibration.wall;

import java.nio.file.Path;
import java.util.Optional;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.input.Section;
import org.heatflux.core.input.UserFiles;

/** A wall together with the text that it was read from. Immutable. */
public final class WallFile {
  private final String text;
  private final String fileName;
  private final Section root;
  private final Wall wall;
  private final Optional<Fitted> fitted;

  private WallFile(String text, String fileName) {
    this.text = text;
    this.fileName = fileName;
    root = TomlSections.parse(text, fileName, "the wall file");
    wall = WallReader.read(root);
    WallChecks.check(wall, root);
    fitted = root.section("fitted").map(Fitted::read);
  }

  /** Throws {@link BadInputException} if the file is wrong or the wall cannot work. */
  public static WallFile read(Path file) {
    return parse(UserFiles.readText(file), file.toString());
  }

  /** As {@link #read}; messages call the text {@code fileName}. */
  public static WallFile parse(String text, String fileName) {
    return new WallFile(normalised(text), fileName);
  }

  public Wall wall() {
    return wall;
  }

  /** Empty unless a fit wrote this file. */
  public Optional<Fitted> fitted() {
    return fitted;
  }

  /** The text, with no byte-order mark and with {@code \n} for each line end. */
  public String text() {
    return text;
  }

  public String fileName() {
    return fileName;
  }

  /** A complaint at the line of {@code key} in [filter], or as near to it as the file goes. */
  public BadInputException filterProblem(String key, String message) {
    return root.section("filter")
        .map(filter -> filter.problem(key, message))
        .orElseGet(() -> BadInputException.at(fileName, 0, message));
  }

  static String normalised(String text) {
    return text.substring(text.startsWith("\uFEFF") ? 1 : 0).replaceAll("\r+\n|\r", "\n");
  }
}
