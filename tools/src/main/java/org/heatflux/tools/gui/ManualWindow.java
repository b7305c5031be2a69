package org.heatflux.tools.gui;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.FlowLayout;
import java.awt.GraphicsEnvironment;
import java.awt.Rectangle;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import javax.swing.ImageIcon;
import javax.swing.JButton;
import javax.swing.JEditorPane;
import javax.swing.JFrame;
import javax.swing.JMenu;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.KeyStroke;
import javax.swing.SwingUtilities;
import javax.swing.event.HyperlinkEvent;
import javax.swing.text.html.HTMLDocument;
import javax.swing.text.html.HTMLEditorKit;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.Node;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;
import org.heatflux.tools.gui.parts.Dialogs;
import org.heatflux.tools.gui.parts.Ui;

/** The Help menu, and the window in which it shows the manual's pages. It needs no network. */
final class ManualWindow {
  private static final String FOLDER = "/org/heatflux/tools/manual/";
  private static final int WIDTH = 860;
  private static final int PICTURE_WIDTH = 760;
  private static final String STYLE =
      """
      body { font-family: sans-serif; font-size: 13pt; margin: 8px 24px; color: #1F2933 }
      h1 { font-size: 22pt } h2 { font-size: 16pt; margin-top: 18px } h3 { font-size: 14pt }
      pre, code { font-family: monospaced; font-size: 12pt } pre { background: #F0F3F6; padding: 8px }
      th { text-align: left } th, td { padding: 3px 8px; border-bottom: 1px solid #D5DAE0 }
      a { color: #0072B2 }
      """;
  private static final List<Extension> TABLES = List.of(TablesExtension.create());

  private final JFrame frame = new JFrame("heatflux manual");
  private final JEditorPane text = new JEditorPane();
  private final Deque<String> visited = new ArrayDeque<>();
  private final JButton back = Ui.link("Back", this::goBack);

  ManualWindow() {
    text.setEditorKit(new HTMLEditorKit());
    ((HTMLDocument) text.getDocument()).getStyleSheet().addRule(STYLE);
    text.setName("manual");
    text.setEditable(false);
    text.setBackground(Color.WHITE);
    text.addHyperlinkListener(
        link -> {
          if (link.getEventType() == HyperlinkEvent.EventType.ACTIVATED) {
            show(link.getDescription());
          }
        });
    JPanel bar = new JPanel(new FlowLayout(FlowLayout.LEFT, 8, 4));
    bar.add(back);
    bar.add(Ui.link("Contents", () -> show("README.md")));
    frame.add(bar, BorderLayout.NORTH);
    frame.add(new JScrollPane(text));
    Rectangle screen = GraphicsEnvironment.getLocalGraphicsEnvironment().getMaximumWindowBounds();
    frame.setSize(Math.min(WIDTH, screen.width), screen.height * 9 / 10);
    frame.setLocationRelativeTo(null);
  }

  JMenu menu(Dialogs dialogs) {
    JMenu help = new JMenu("Help");
    help.add(Ui.item("Tutorial", () -> show("tutorial.md")));
    help.add(Ui.item("This window", () -> show("window.md")))
        .setAccelerator(KeyStroke.getKeyStroke("F1"));
    help.add(Ui.item("Warnings and statuses", () -> show("faults.md")));
    help.add(Ui.item("Building a probe", () -> show("probe.md")));
    help.add(Ui.item("Glossary", () -> show("glossary.md")));
    help.add(Ui.item("Contents", () -> show("README.md")));
    help.addSeparator();
    String version =
        Objects.toString(ManualWindow.class.getPackage().getImplementationVersion(), "");
    help.add(
        Ui.item(
            "About heatflux",
            () ->
                dialogs.ask(
                    "heatflux "
                        + version
                        + "\nHeat flux from thermocouples buried in a wall. MIT licence.",
                    "OK")));
    return help;
  }

  void close() {
    frame.dispose();
  }

  private void goBack() {
    visited.pop();
    show(visited.pop());
  }

  /** Of a page's name, perhaps with #heading. */
  private void show(String link) {
    String[] parts = link.split("#", 2);
    String page = parts[0].isEmpty() ? visited.getFirst().split("#", 2)[0] : parts[0];
    URL source = ManualWindow.class.getResource(FOLDER + page);
    if (source == null || !page.endsWith(".md")) {
      return;
    }
    try (InputStream in = source.openStream()) {
      Node content =
          Parser.builder().extensions(TABLES).build().parse(new String(in.readAllBytes(), UTF_8));
      ((HTMLDocument) text.getDocument()).setBase(source);
      text.setText(html(content));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    visited.push(page);
    back.setEnabled(visited.size() > 1);
    text.setCaretPosition(0);
    frame.setVisible(true);
    if (parts.length > 1) {
      SwingUtilities.invokeLater(() -> text.scrollToReference(parts[1]));
    }
  }

  /** Swing draws neither SVG nor a picture scaled by style, and scrolls only to named anchors. */
  private static String html(Node content) {
    String html =
        HtmlRenderer.builder()
            .extensions(TABLES)
            .build()
            .render(content)
            .replaceAll("<img src=\"[^\"]*\\.svg\"[^>]*>", "")
            .replaceAll("<a href=\"(?:https?:|\\.\\./)[^\"]*\">(.*?)</a>", "$1");
    html =
        Pattern.compile("<img src=\"([^\"]*)\"")
            .matcher(html)
            .replaceAll(image -> image.group() + size(image.group(1)));
    return Pattern.compile("<h[23]>(.*?)(?=</h)")
        .matcher(html)
        .replaceAll(
            heading ->
                "<a name=\""
                    + heading
                        .group(1)
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("<.*?>|[^a-z0-9 -]", "")
                        .replace(' ', '-')
                    + "\"></a>$0");
  }

  private static String size(String picture) {
    ImageIcon image =
        new ImageIcon(Objects.requireNonNull(ManualWindow.class.getResource(FOLDER + picture)));
    return " width=%s height=%s"
        .formatted(PICTURE_WIDTH, PICTURE_WIDTH * image.getIconHeight() / image.getIconWidth());
  }
}
