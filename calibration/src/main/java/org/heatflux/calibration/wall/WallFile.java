package org.heatflux.calibration.wall;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.input.Section;
import org.heatflux.core.input.UserFiles;
import org.heatflux.core.table.FilterTable;

/** A wall together with the text that it was read from. Immutable. */
public final class WallFile {
  /** Lets the rest of a wall be read and checked while its period waits for a log. */
  private static final double PROVISIONAL_PERIOD_S = 1;

  private final String text;
  private final String fileName;
  private final Section root;
  private final boolean hasSamplePeriod;
  private final Wall wall;
  private final Optional<Fitted> fitted;

  private WallFile(String text, String fileName, Section root, OptionalDouble periodS) {
    this.text = text;
    this.fileName = fileName;
    this.root = root;
    hasSamplePeriod = periodS.isPresent();
    wall = WallReader.read(root, periodS.orElse(PROVISIONAL_PERIOD_S));
    WallChecks.check(wall, root);
    fitted = root.section("fitted").map(Fitted::read);
    if (hasSamplePeriod) {
      root.section("filter").ifPresent(filter -> WallChecks.checkDelay(wall, filter));
    }
  }

  /** Throws {@link BadInputException} if the file is wrong or the wall cannot work. */
  public static WallFile read(Path file) {
    return parse(UserFiles.readText(file), file.toString());
  }

  /** As {@link #read}; messages call the text {@code fileName}. */
  public static WallFile parse(String text, String fileName) {
    return parseForLog(text, fileName).requireSamplePeriod();
  }

  /** As {@link #read}, but see {@link #parseForLog}. */
  public static WallFile readForLog(Path file) {
    return parseForLog(UserFiles.readText(file), file.toString());
  }

  /**
   * As {@link #parse}, but the sample period may be left out. The wall's period then means nothing
   * until {@link #withSamplePeriodS} gives one.
   */
  public static WallFile parseForLog(String text, String fileName) {
    String plainText = normalised(text);
    Section root = TomlSections.parse(plainText, fileName, "the wall file");
    return new WallFile(plainText, fileName, root, Keys.SAMPLE_PERIOD.read(root));
  }

  /** The wall that a table was made from, at the table's period. */
  public static WallFile heldBy(FilterTable table, String fileName) {
    return parseForLog(table.wallText(), fileName).withSamplePeriodS(table.samplePeriodS());
  }

  public boolean hasSamplePeriod() {
    return hasSamplePeriod;
  }

  /** This file, for work that has no log to take a period from. */
  public WallFile requireSamplePeriod() {
    if (!hasSamplePeriod) {
      throw root.problem(
          Keys.SAMPLE_PERIOD.name(),
          "the wall file has no sample_period_s, and there is no log to take it from. Add a first line such as 'sample_period_s = 1', with the seconds from one reading to the next.");
    }
    return this;
  }

  /** The same text, with its wall at the period of a log or a table. */
  public WallFile withSamplePeriodS(double periodS) {
    return new WallFile(text, fileName, root, OptionalDouble.of(periodS));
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
