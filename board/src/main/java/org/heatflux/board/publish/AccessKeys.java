package org.heatflux.board.publish;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.input.Section;
import org.jspecify.annotations.Nullable;

/** Reads the keys of {@code [mqtt]} that say how to get onto the broker. It quotes no secret. */
final class AccessKeys {
  private final Section mqtt;
  private final @Nullable Path boardFile;

  AccessKeys(Section mqtt, @Nullable Path boardFile) {
    this.mqtt = mqtt;
    this.boardFile = boardFile;
  }

  void refuseInlinePassword() {
    if (mqtt.has("password")) {
      throw mqtt.problem(
          "password",
          "a password does not belong in the board file, which anyone may read. Put it in a file"
              + " of its own, and name that with password_file.");
    }
  }

  BrokerAccess access() {
    Broker broker =
        Broker.parse(
            mqtt.text("broker").orElseThrow(() -> mqtt.missing("broker")),
            words -> mqtt.problem("broker", "broker " + words));
    double timeoutS = mqtt.number("timeout_s", 0.5, 600).orElse(BrokerAccess.USUAL_TIMEOUT_S);
    return new BrokerAccess(broker, login(), tls(broker), timeoutS);
  }

  /** A relative path starts from the board file's folder. */
  @Nullable Path path(String key) {
    String typed = mqtt.text(key).orElse(null);
    if (typed == null) {
      return null;
    }
    try {
      if (typed.isBlank()) {
        throw mqtt.problem(key, key + " is empty. Give a path, or remove the line.");
      }
      return boardFile == null ? Path.of(typed) : boardFile.resolveSibling(typed);
    } catch (InvalidPathException e) {
      throw mqtt.problem(key, key + " is not a path. Put a Windows path in 'single quotes'.");
    }
  }

  private @Nullable Login login() {
    Path file = path("password_file");
    String variable = mqtt.text("password_env").orElse(null);
    String username = mqtt.text("username").orElse(null);
    if (username == null) {
      if (file != null || variable != null) {
        throw mqtt.missing("username");
      }
      return null;
    }

    if (!username.matches("[^\\p{C}]{1,1000}")
        || username.isBlank()
        || !Connection.canCarry(username)) {
      throw mqtt.problem("username", "username must be printable text, and not empty.");
    }
    if (file != null && variable != null) {
      throw mqtt.problem("password_env", "give password_file or password_env, not both.");
    }
    if (file != null) {
      Login login = Login.withPasswordFile(username, file);
      tryNow("password_file", () -> login.password().get());
      return login;
    }
    String password = variable == null ? "" : System.getenv(variable);
    if (password == null || (variable != null && password.isEmpty())) {
      // The name is not quoted, as someone may have typed the password there.
      throw mqtt.problem(
          "password_env",
          "the environment variable that password_env names is not set. Set it, or use"
              + " password_file.");
    }
    tryNow("password_env", () -> Login.sendable(password, "names a password that"));
    return new Login(username, () -> password);
  }

  private TlsFiles tls(Broker broker) {
    for (String key : List.of("ca_file", "cert_file", "key_file")) {
      if (mqtt.has(key) && !broker.tls()) {
        throw mqtt.problem(
            key, key + " is for TLS, but the broker is not. Write broker = \"ssl://HOST:8883\".");
      }
    }
    TlsFiles files = new TlsFiles(path("ca_file"), path("cert_file"), path("key_file"));
    Path ca = files.ca();
    Path certificate = files.certificate();
    if (ca != null) {
      tryNow("ca_file", () -> Pem.certificates(ca));
    }
    if (certificate != null) {
      tryNow("cert_file", () -> Pem.certificates(certificate));
      tryNow(files.key() == null ? "cert_file" : "key_file", files::load);
    } else if (files.key() != null) {
      throw mqtt.missing("cert_file");
    }
    return files;
  }

  private void tryNow(String key, Supplier<?> reading) {
    try {
      Objects.requireNonNull(reading.get());
    } catch (BadInputException e) {
      throw mqtt.problem(key, key + " " + e.getMessage());
    }
  }
}
