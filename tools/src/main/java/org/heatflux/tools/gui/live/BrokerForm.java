package org.heatflux.tools.gui.live;

import com.formdev.flatlaf.FlatClientProperties;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import javax.swing.JPasswordField;
import javax.swing.JTextField;
import org.heatflux.board.publish.Broker;
import org.heatflux.board.publish.BrokerAccess;
import org.heatflux.board.publish.Login;
import org.heatflux.board.publish.TlsFiles;
import org.heatflux.core.input.BadInputException;
import org.heatflux.tools.gui.parts.Dialogs;
import org.heatflux.tools.gui.parts.Stack;
import org.heatflux.tools.gui.parts.Ui;
import org.jspecify.annotations.Nullable;

/** Where a broker is and how to get onto it. Nothing typed here is stored. */
final class BrokerForm {
  private final JTextField address = new JTextField("tcp://localhost:1883");
  private final JTextField root = new JTextField(Fleet.USUAL_ROOT);
  private final JTextField user = new JTextField();
  private final JPasswordField password = new JPasswordField();
  private final JTextField authority = new JTextField();
  private final JTextField certificate = new JTextField();
  private final JTextField key = new JTextField();

  BrokerForm(Stack stack, Dialogs dialogs, Runnable connect) {
    address.setName("broker");
    address.setToolTipText("tcp://HOST:1883, or ssl://HOST:8883 for TLS");
    List.of(address, user, password).forEach(f -> f.addActionListener(event -> connect.run()));
    for (JTextField file : List.of(authority, certificate, key)) {
      file.putClientProperty(
          FlatClientProperties.TEXT_FIELD_TRAILING_COMPONENT,
          Ui.button(
              "…",
              () -> dialogs.open("Choose a PEM file").ifPresent(p -> file.setText(p.toString()))));
    }
    stack.heading("Broker");
    stack.add(Ui.row(Ui.named("Address", address), Ui.named("Topic root", root)));
    stack.add(Ui.row(Ui.named("User", user), Ui.named("Password", password)));
    stack.add(
        Ui.row(
            Ui.named("TLS authority", authority),
            Ui.named("Certificate", certificate),
            Ui.named("Key", key)));
  }

  /** Marks the field that is wrong, and throws {@link BadInputException}. */
  BrokerAccess access() {
    List.of(address, user, authority, certificate, key).forEach(field -> Ui.mark(field, false));
    Broker broker =
        Broker.parse(address.getText(), words -> wrong(address, "The address " + words));
    String secret = new String(password.getPassword());
    if (user.getText().isBlank() && !secret.isEmpty()) {
      throw wrong(user, "A password needs a user name.");
    }
    Login login = user.getText().isBlank() ? null : new Login(user.getText().strip(), () -> secret);
    TlsFiles tls =
        new TlsFiles(file(authority, broker), file(certificate, broker), file(key, broker));
    return new BrokerAccess(broker, login, tls, BrokerAccess.USUAL_TIMEOUT_S);
  }

  /** As {@link #access} does, it marks a wrong one. */
  String topicRoot() {
    Ui.mark(root, false);
    String typed = root.getText().strip();
    if (!typed.matches("[^+#]*[^+#/]")) {
      throw wrong(
          root,
          "Give the topic root as the board file has it, with no + or #. It is usually heatflux.");
    }
    return typed;
  }

  private static @Nullable Path file(JTextField field, Broker broker) {
    String typed = field.getText().strip();
    if (typed.isEmpty()) {
      return null;
    }
    if (!broker.tls()) {
      throw wrong(field, "This file is for TLS, but the address is not. Write ssl://HOST:8883.");
    }
    if (!new File(typed).isFile()) {
      throw wrong(field, typed + ": no such file. Check its name and folder.");
    }
    return Path.of(typed);
  }

  private static BadInputException wrong(JTextField field, String message) {
    Ui.mark(field, true);
    return new BadInputException(message);
  }
}
