package org.heatflux.tools.gui.design;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.heatflux.calibration.wall.TomlSections;
import org.heatflux.calibration.wall.WallFile;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.input.OutputFile;
import org.heatflux.core.input.Section;
import org.heatflux.core.input.UserFiles;
import org.heatflux.core.table.FilterTable;
import org.heatflux.tools.examples.Example;
import org.heatflux.tools.examples.Examples;
import org.heatflux.tools.gui.parts.Dialogs;
import org.heatflux.tools.gui.parts.Ui;
import org.jspecify.annotations.Nullable;

/**
 * The wall being edited. Its text is the only state, so comments and keys that no form knows
 * survive, and undoing is going back to an earlier text. The text need not be a wall that works.
 */
public final class WallDocument {
  private static final int MAX_UNDO = 500;
  private static final String BLANK =
      """
      [[layer]]

      [[sensor]]
      noise_k = 0.1

      [[sensor]]
      noise_k = 0.1
      """;

  private final List<Runnable> listeners = new ArrayList<>();
  private final Deque<String> past = new ArrayDeque<>();
  private final Deque<String> future = new ArrayDeque<>();
  private boolean placeholder;
  private String name = "";
  private @Nullable Path file;
  private String text = "";
  private String savedText = "";
  private @Nullable Section root;
  private @Nullable WallFile wall;
  private @Nullable EditProblem problem;

  /** Starts as the first example. */
  public WallDocument() {
    open(Examples.all().get(0));
    placeholder = true;
  }

  public void onChange(Runnable listener) {
    listeners.add(listener);
  }

  /** A table gives the wall that it was made from, which is then saved under another name. */
  public void open(Path source) {
    byte[] start;
    try (InputStream in = UserFiles.open(source)) {
      start = in.readNBytes(16);
    } catch (IOException e) {
      throw new UncheckedIOException(source + ": cannot be read.", e);
    }
    if (FilterTable.looksLikeTable(start)) {
      load(FilterTable.read(source).wallText(), Dialogs.stem(source) + ".toml", null);
    } else {
      load(UserFiles.readText(source), String.valueOf(source.getFileName()), source);
    }
  }

  void open(Example example) {
    load(example.wall().orElseThrow().text(), example.name() + ".toml", null);
  }

  void saveAs(Path target) {
    OutputFile.write(target, text.getBytes(UTF_8));
    placeholder = false;
    file = target;
    name = String.valueOf(target.getFileName());
    savedText = text;
    become(text);
  }

  public String name() {
    return name;
  }

  /** Empty until an example is saved. */
  public Optional<Path> file() {
    return Optional.ofNullable(file);
  }

  public boolean isEdited() {
    return !text.equals(savedText);
  }

  /** Whether this is still the example that the window started with, which nobody chose. */
  public boolean isPlaceholder() {
    return placeholder && !isEdited();
  }

  /** Starts a wall whose sizes are still to be typed. */
  public void openBlank() {
    load(BLANK, "wall.toml", null);
  }

  /** As one change, which can be undone. */
  public void replaceText(String newText) {
    setText(newText, false);
  }

  /** Empty while something is wrong. */
  public Optional<WallFile> wall() {
    return Optional.ofNullable(wall);
  }

  String text() {
    return text;
  }

  /** Empty while the text is not TOML, or its layers and sensors are not tables. */
  Optional<Section> root() {
    return Optional.ofNullable(root);
  }

  Optional<EditProblem> problem() {
    return Optional.ofNullable(problem);
  }

  void edit(UnaryOperator<WallEdits> change) {
    setText(change.apply(new WallEdits(text)).text(), false);
  }

  /** Says why, if the text does not allow the change. */
  void edit(UnaryOperator<WallEdits> change, Dialogs dialogs) {
    try {
      edit(change);
    } catch (BadInputException e) {
      dialogs.complain(Ui.sentence(String.valueOf(e.getMessage())));
    }
  }

  /** A change that {@code continues} the last one, as in a drag, is undone with it. */
  void setText(String newText, boolean continues) {
    if (newText.equals(text)) {
      return;
    }
    if (!continues || past.isEmpty()) {
      past.push(text);
    }
    if (past.size() > MAX_UNDO) {
      past.removeLast();
    }
    future.clear();
    become(newText);
  }

  void undo() {
    step(past, future);
  }

  void redo() {
    step(future, past);
  }

  private void step(Deque<String> from, Deque<String> to) {
    if (!from.isEmpty()) {
      to.push(text);
      become(from.pop());
    }
  }

  private void load(String newText, String newName, @Nullable Path source) {
    placeholder = false;
    name = newName;
    file = source;
    savedText = newText;
    past.clear();
    future.clear();
    become(newText);
  }

  private void become(String newText) {
    text = newText;
    root = null;
    wall = null;
    problem = null;
    try {
      Section parsed = TomlSections.parse(text, name, "the wall file");
      List.of("layer", "sensor").forEach(parsed::sections);
      List.of("shape", "front", "fluid", "back", "filter", "tolerance").forEach(parsed::section);
      root = parsed;
      wall = WallFile.parseForLog(text, name);
    } catch (BadInputException e) {
      problem = EditProblem.of(String.valueOf(e.getMessage()), name);
    }
    listeners.forEach(Runnable::run);
  }
}
