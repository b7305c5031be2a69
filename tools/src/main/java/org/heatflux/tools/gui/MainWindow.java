package org.heatflux.tools.gui;

import com.formdev.flatlaf.FlatLaf;
import com.formdev.flatlaf.FlatLightLaf;
import java.awt.AWTError;
import java.awt.BorderLayout;
import java.awt.Desktop;
import java.awt.Dimension;
import java.awt.GraphicsEnvironment;
import java.awt.Rectangle;
import java.awt.desktop.QuitStrategy;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import javax.swing.JFrame;
import javax.swing.JMenuBar;
import javax.swing.JTabbedPane;
import javax.swing.SwingUtilities;
import javax.swing.ToolTipManager;
import javax.swing.UIManager;
import javax.swing.WindowConstants;
import javax.swing.plaf.FontUIResource;
import org.heatflux.tools.gui.analyse.AnalyseTab;
import org.heatflux.tools.gui.design.DesignTab;
import org.heatflux.tools.gui.design.WallDocument;
import org.heatflux.tools.gui.live.LiveTab;
import org.heatflux.tools.gui.parts.Dialogs;
import org.heatflux.tools.gui.parts.StatusBar;
import org.heatflux.tools.plot.Pen;
import org.jspecify.annotations.Nullable;

/** The window: Design, Analyse and Live around one wall. */
public final class MainWindow {
  private final JFrame frame = new JFrame();
  private final JTabbedPane tabs = new JTabbedPane();
  private final Dialogs dialogs = new Dialogs(frame);
  private final ManualWindow manual = new ManualWindow();
  private final WallDocument document;
  private final StatusBar status;
  private final DesignTab design;
  private final AnalyseTab analyse;
  private final LiveTab live;
  private final Runnable closed;

  private MainWindow(WallDocument document, Runnable closed) {
    this.document = document;
    this.closed = closed;

    document.file().ifPresent(dialogs::startBeside);
    status = new StatusBar(dialogs);
    design = new DesignTab(document, dialogs, status);
    analyse = new AnalyseTab(document, dialogs, status);
    live = new LiveTab(dialogs, status);
  }

  /** Shows the window, and returns when it has been closed. With no file, it shows an example. */
  public static void run(@Nullable Path wallFile) throws InterruptedException {
    WallDocument document = new WallDocument();
    if (wallFile != null) {
      document.open(wallFile);
    }
    requireDisplay();
    CountDownLatch closed = new CountDownLatch(1);
    try {
      SwingUtilities.invokeAndWait(
          () -> {
            installLook();
            new MainWindow(document, closed::countDown).show();
          });
    } catch (InvocationTargetException e) {
      throw new IllegalStateException("the window cannot open (" + e.getCause() + ").", e);
    }
    closed.await();
  }

  private static void requireDisplay() {
    String noDisplay = "there is no display for the window. The other commands need none.";
    try {
      if (GraphicsEnvironment.isHeadless()
          || GraphicsEnvironment.getLocalGraphicsEnvironment().getScreenDevices().length == 0) {
        throw new IllegalStateException(noDisplay);
      }
    } catch (AWTError unreachable) {
      throw new IllegalStateException(noDisplay, unreachable);
    } catch (LinkageError e) {
      throw new IllegalStateException(
          "this Java has no display support. Install a full one; on Debian, default-jre.", e);
    }
  }

  private static void installLook() {
    FlatLaf.setGlobalExtraDefaults(
        Map.of("@accentColor", "#0072B2", "@background", "#F5F7F9", "@foreground", "#1F2933"));
    // The controls and the pictures share one font, and so one scale.
    UIManager.put("defaultFont", new FontUIResource(Pen.LABEL));
    FlatLightLaf.setup();
    UIManager.put("TabbedPane.tabHeight", 32);
    // By default, the arrow keys choose each item that they pass.
    UIManager.put("ComboBox.noActionOnKeyNavigation", true);
    ToolTipManager.sharedInstance().setDismissDelay(20_000);
  }

  private void show() {
    tabs.addTab("Design", design.view());
    tabs.addTab("Analyse", analyse.view());
    tabs.addTab("Live", live.view());
    tabs.setName("tabs");
    tabs.setSelectedComponent(document.isPlaceholder() ? analyse.view() : design.view());
    tabs.setFont(Pen.HEADING.deriveFont(13f));
    JMenuBar menus = new JMenuBar();
    design.menus(this::quit).forEach(menus::add);
    menus.add(manual.menu(dialogs));
    frame.setJMenuBar(menus);
    frame.add(tabs);
    frame.add(status.view(), BorderLayout.SOUTH);
    frame.setTransferHandler(new FileDrop(this::open));
    frame.setDefaultCloseOperation(WindowConstants.DO_NOTHING_ON_CLOSE);
    frame.addWindowListener(
        new WindowAdapter() {
          @Override
          public void windowClosing(WindowEvent event) {
            quit();
          }
        });
    if (Desktop.isDesktopSupported()
        && Desktop.getDesktop().isSupported(Desktop.Action.APP_QUIT_STRATEGY)) {
      // By default, Quit in the macOS menu ends the program without asking.
      Desktop.getDesktop().setQuitStrategy(QuitStrategy.CLOSE_ALL_WINDOWS);
    }
    document.onChange(this::retitle);
    retitle();
    Rectangle screen = GraphicsEnvironment.getLocalGraphicsEnvironment().getMaximumWindowBounds();
    frame.setSize(Math.min(1400, screen.width), Math.min(900, screen.height));
    frame.setMinimumSize(new Dimension(Math.min(1100, screen.width), Math.min(700, screen.height)));
    frame.setLocationRelativeTo(null);
    frame.setVisible(true);
  }

  private void open(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (name.endsWith(".toml") || name.endsWith(".table")) {
      tabs.setSelectedComponent(design.view());
      design.open(file);
    } else {
      tabs.setSelectedComponent(analyse.view());
      analyse.open(file);
    }
  }

  private void retitle() {
    frame.setTitle(document.name() + (document.isEdited() ? " (edited)" : "") + " – heatflux");
  }

  private void quit() {
    if (design.mayClose() && status.mayClose()) {
      live.close();
      manual.close();
      status.close();
      frame.dispose();
      closed.run();
    }
  }
}
