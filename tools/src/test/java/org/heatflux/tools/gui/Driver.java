package org.heatflux.tools.gui;

import java.awt.AWTException;
import java.awt.Component;
import java.awt.Container;
import java.awt.Image;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.Toolkit;
import java.awt.Window;
import java.awt.event.InputEvent;
import java.awt.geom.Point2D;
import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.swing.AbstractButton;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JDialog;
import javax.swing.JFileChooser;
import javax.swing.JLabel;
import javax.swing.JTabbedPane;
import javax.swing.JTextField;
import javax.swing.SwingUtilities;
import javax.swing.text.JTextComponent;

/** Works the real window with a real pointer, as a user would. */
final class Driver {
  private static final long PATIENCE_NS =
      TimeUnit.SECONDS.toNanos(Long.getLong("heatflux.patience", 60));

  private final Robot robot;

  Driver() throws AWTException {
    System.clearProperty("java.awt.headless");
    robot = new Robot();
    // Robot.waitForIdle can take ten seconds under a bare X server.
    robot.setAutoDelay(100);
  }

  /** Waits for a control that is on the screen. */
  <T extends Component> T find(Class<T> type, Predicate<T> wanted) throws Exception {
    return await(
        "a " + type.getSimpleName(),
        () ->
            Stream.of(Window.getWindows())
                .flatMap(Driver::tree)
                .filter(c -> c.isShowing() && c.getWidth() > 0 && type.isInstance(c))
                .map(type::cast)
                .filter(wanted)
                .findFirst());
  }

  <T extends Component> T named(Class<T> type, String name) throws Exception {
    return find(type, c -> name.equals(c.getName()));
  }

  /** Clicks the button or menu item whose text starts so. */
  void press(String text) throws Exception {
    AbstractButton button =
        find(
            AbstractButton.class,
            b -> b.isEnabled() && String.valueOf(b.getText()).startsWith(text));
    if (SwingUtilities.getWindowAncestor(button) instanceof JDialog) {
      // With no window manager, a dialog is sometimes not where Java thinks it is.
      SwingUtilities.invokeLater(() -> button.doClick(0));
      await("the dialog to close", () -> Optional.of(button).filter(b -> !b.isShowing()));
    } else {
      click(button, new Point(button.getWidth() / 2, button.getHeight() / 2));
    }
  }

  void turnTo(String title) throws Exception {
    JTabbedPane tabs = find(JTabbedPane.class, t -> t.indexOfTab(title) >= 0);
    Rectangle tab = read(() -> tabs.getBoundsAt(tabs.indexOfTab(title)));
    click(tabs, new Point(tab.x + tab.width / 2, tab.y + tab.height / 2));
  }

  void choose(Path file) throws Exception {
    JFileChooser chooser = find(JFileChooser.class, c -> true);
    SwingUtilities.invokeAndWait(
        () -> {
          chooser.setSelectedFile(file.toFile());
          chooser.approveSelection();
        });
  }

  void drag(Component on, Point2D from, double toX) throws Exception {
    Point origin = read(on::getLocationOnScreen);
    robot.mouseMove(origin.x + (int) from.getX(), origin.y + (int) from.getY());
    robot.mousePress(InputEvent.BUTTON1_DOWN_MASK);
    robot.mouseMove(origin.x + (int) Math.round(toX), origin.y + (int) from.getY());
    robot.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
  }

  void hover(Component on, double shareAcross) throws Exception {
    Point origin = read(on::getLocationOnScreen);
    robot.mouseMove(origin.x + (int) (shareAcross * on.getWidth()), origin.y + on.getHeight() / 2);
  }

  /** With no window manager, no field is sure to have the keyboard. */
  void enter(String fieldName, String text) throws Exception {
    JTextField field = named(JTextField.class, fieldName);
    SwingUtilities.invokeAndWait(
        () -> {
          field.setText(text);
          field.postActionEvent();
        });
  }

  void pick(String choiceName, String item) throws Exception {
    JComboBox<?> choice = named(JComboBox.class, choiceName);
    SwingUtilities.invokeAndWait(() -> choice.setSelectedItem(item));
  }

  /** Waits until the named label or text has these words, and returns all of it. */
  String awaitText(String name, String words) throws Exception {
    return textOf(
        find(JComponent.class, c -> name.equals(c.getName()) && textOf(c).contains(words)));
  }

  /** Saves the screen, if the property heatflux.pictures names a folder. */
  void picture(String name) throws Exception {
    String folder = System.getProperty("heatflux.pictures", "");
    if (folder.isEmpty()) {
      return;
    }
    robot.delay(500);
    List<Image> sizes =
        robot
            .createMultiResolutionScreenCapture(
                new Rectangle(Toolkit.getDefaultToolkit().getScreenSize()))
            .getResolutionVariants();
    ImageIO.write(
        (BufferedImage) sizes.get(sizes.size() - 1),
        "png",
        Files.createDirectories(Path.of(folder)).resolve(name + ".png").toFile());
  }

  private static String textOf(Component c) {
    return String.valueOf(
        c instanceof JLabel label
            ? label.getText()
            : c instanceof JTextComponent text ? text.getText() : "");
  }

  void awaitFile(Path file) throws Exception {
    await(file.toString(), () -> Optional.of(file).filter(Files::exists));
  }

  static <T> T read(Callable<T> value) throws Exception {
    FutureTask<T> task = new FutureTask<>(value);
    SwingUtilities.invokeLater(task);
    return task.get();
  }

  private void click(Component on, Point at) throws Exception {
    drag(on, at, at.x);
  }

  private static <T> T await(String what, Callable<Optional<T>> look) throws Exception {
    for (long startNs = System.nanoTime(); System.nanoTime() - startNs < PATIENCE_NS; ) {
      Optional<T> found = read(look);
      if (found.isPresent()) {
        return found.get();
      }
      Thread.sleep(50);
    }
    throw new AssertionError("gave up waiting for " + what);
  }

  private static Stream<Component> tree(Component root) {
    Component[] children = root instanceof Container c ? c.getComponents() : new Component[0];
    return Stream.concat(Stream.of(root), Stream.of(children).flatMap(Driver::tree));
  }
}
