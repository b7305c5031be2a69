package org.heatflux.hil;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.net.ssl.SSLServerSocket;
import org.heatflux.board.publish.BrokerCheck;
import org.heatflux.board.publish.MqttSettings;
import org.heatflux.board.publish.TlsFiles;
import org.heatflux.core.input.BadInputException;
import org.heatflux.hil.ScriptedBroker.Manner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Logins and TLS, with keys as openssl writes them. */
class BrokerAccessTest {
  private static final Path TLS =
      Path.of("src/test/resources/org/heatflux/hil/tls").toAbsolutePath();

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          broker   | ca_file=@ca.crt;cert_file=@rsa.crt;key_file=@rsa-pkcs1.key   | accepts us
          broker   | ca_file=@ca.crt;cert_file=@rsa.crt;key_file=@rsa-pkcs8.key   | accepts us
          broker   | ca_file=@ca.crt;cert_file=@ec.crt;key_file=@ec-sec1.key      | accepts us
          broker   | ca_file=@ca.crt;cert_file=@ec.crt;key_file=@ec-pkcs8.key     | accepts us
          broker   | ca_file=@ca.crt;cert_file=@ed25519.crt;key_file=@ed25519.key | accepts us
          broker   | ca_file=@ca.crt                                              | may want a client certificate
          broker   | ca_file=@rsa.crt                                             | not from an authority
          broker   | timeout_s=10                                                 | not from an authority
          misnamed | ca_file=@ca.crt;cert_file=@ec.crt;key_file=@ec-pkcs8.key     | is not for 127.0.0.1
          future   | ca_file=@ca.crt                                              | Set this machine's clock
          """)
  void theCheckSaysWhetherTlsWorksAndWhyNot(String certificate, String keys, String words)
      throws Exception {
    try (ScriptedBroker broker = tlsBroker(certificate)) {
      BrokerCheck check = BrokerCheck.of(settings("ssl", broker.port(), keys));
      assertThat(check.message()).contains(words);
      assertThat(check.accepted()).isEqualTo(words.equals("accepts us"));
      assertThat(broker.hellos).hasSize(check.accepted() ? 1 : 0);
    }
  }

  @Test
  void aKeyAndItsChainMayShareAFileSavedOnWindows() throws Exception {
    String all = "\uFEFFBag Attributes\n";
    for (String part : List.of("ec-sec1.key", "ec.crt", "ca.crt")) {
      all += Files.readString(TLS.resolve(part));
    }
    Files.writeString(folder.resolve("all.pem"), all.replace("\n", "\r\n"), UTF_16LE);
    try (ScriptedBroker broker = tlsBroker("broker")) {
      String keys = "ca_file=@ca.crt;cert_file='all.pem'";
      assertThat(BrokerCheck.of(settings("mqtts", broker.port(), keys)).accepted()).isTrue();
    }
  }

  @Test
  void aPortOfTheOtherKindIsNamedAsTheLikelyCause() throws Exception {
    try (ScriptedBroker tls = tlsBroker("broker");
        ScriptedBroker plain = new ScriptedBroker()) {
      plain.manner = Manner.HANGS_UP_AT_ONCE;
      assertThat(BrokerCheck.of(settings("tcp", tls.port(), "")).message()).contains("write ssl:");
      assertThat(BrokerCheck.of(settings("ssl", plain.port(), "")).message())
          .contains("write tcp:");
    }
  }

  @Test
  void thePasswordIsSentAsItIsNowAndShownNowhere() throws Exception {
    Path file = Files.writeString(folder.resolve("password"), "old\n");
    try (ScriptedBroker broker = new ScriptedBroker()) {
      MqttSettings mqtt = settings("tcp", broker.port(), "username='zoë';password_file='password'");
      Files.writeString(file, "\uFEFF sécret \r\n  \r\n");
      broker.manner = Manner.REFUSES_THE_LOGIN;
      BrokerCheck check = BrokerCheck.of(mqtt);
      assertThat(check.message()).contains("refuses this user name or password");
      assertThat(check.message() + mqtt).doesNotContain("sécret");
      assertThat(broker.hellos.get(0).texts()).endsWith("zoë", " sécret ");

      for (String unsendable : List.of("a\tb", "a🔥b")) {
        Files.writeString(file, unsendable);
        assertThat(BrokerCheck.of(mqtt).message()).contains("a tab, an emoji");
      }

      Files.delete(file);
      assertThat(BrokerCheck.of(mqtt).message()).contains(file + ": no such file");
    }
  }

  @Test
  void theCheckCannotDisturbARunningDevice() throws Exception {
    try (ScriptedBroker broker = new ScriptedBroker()) {
      MqttSettings mqtt = settings("tcp", broker.port(), "username='me';password_env='PATH'");
      assertThat(BrokerCheck.of(mqtt).accepted()).isTrue();
      List<String> texts = broker.hellos.get(0).texts();
      assertThat(texts.get(0)).startsWith("heatflux-check-");
      assertThat(texts).as("no will").hasSize(3).endsWith("me", System.getenv("PATH"));
      assertThat(broker.messages).isEmpty();
      assertThat(mqtt.toString()).doesNotContain(System.getenv("PATH"));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          tcp | password='secret'                                  | 3 | name that with password_file
          tcp | username='me';password_env='secret'                | 4 | is not set
          tcp | username='me';password_file=@ca.crt                | 4 | on one line
          tcp | ca_file=@ca.crt                                    | 3 | the broker is not
          tcp | publish_period_s=0.6                               | 3 | periods of 0.25 s, such as 0.5
          tcp | topic_root='plant/'                                | 3 | no / at either end
          tcp | topic_root='$SYS'                                  | 3 | must be a topic
          tcp | client_id='a b'                                    | 3 | with no space
          tcp | home_assistant_prefix='a/#'                        | 3 | must be a topic
          ssl | ca_file=@missing.crt                               | 3 | no such file
          ssl | ca_file=@broker.key                                | 3 | Is it the right file?
          ssl | cert_file=@ec.crt                                  | 3 | BEGIN PRIVATE KEY
          ssl | cert_file=@ec.crt;key_file=@broker.key             | 4 | not the private key of
          ssl | cert_file=@ec.crt;key_file=@rsa-pkcs1.key          | 4 | not the private key of
          ssl | cert_file=@ec.crt;key_file=@ec-locked-pkcs8.key    | 4 | openssl pkey -in
          ssl | cert_file=@ec.crt;key_file=@ec-locked-sec1.key     | 4 | openssl pkey -in
          """)
  void aMistakeIsNamedWithItsLine(String scheme, String keys, int line, String words) {
    assertThatThrownBy(() -> settings(scheme, 1, keys))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("board.toml, line " + line + ":", words)
        .hasMessageNotContaining("secret");
  }

  /** In {@code keys}, a semicolon ends a line and @ stands for the folder of test keys. */
  private MqttSettings settings(String scheme, int port, String keys) throws IOException {
    String lines = keys.replaceAll("@([^;]+)", "'@/$1'").replace(";", "\n");
    String broker = "broker = '" + scheme + "://127.0.0.1:" + port + "'";
    return SteppedBoard.read(folder, broker, lines.replace("@", TLS.toString())).mqtt();
  }

  private static ScriptedBroker tlsBroker(String certificate) throws IOException {
    TlsFiles files =
        new TlsFiles(
            TLS.resolve("ca.crt"), TLS.resolve(certificate + ".crt"), TLS.resolve("broker.key"));
    var server = (SSLServerSocket) files.load().getServerSocketFactory().createServerSocket();
    server.setNeedClientAuth(true);
    return new ScriptedBroker(server, 0);
  }
}
