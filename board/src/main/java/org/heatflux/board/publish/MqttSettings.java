package org.heatflux.board.publish;

import java.nio.file.Path;
import java.util.Objects;
import org.heatflux.board.spool.SpoolSettings;
import org.heatflux.core.input.Numbers;
import org.heatflux.core.input.Section;
import org.jspecify.annotations.Nullable;

/**
 * The board file's {@code [mqtt]}.
 *
 * @param samplesPerReading how many samples each message is the mean of
 * @param discoveryPrefix Home Assistant's, or null if it is not wanted
 * @param clientId null unless the board file gives one
 * @param retain whether status, health and discovery are retained
 * @param backlogPerS how fast readings are sent that waited for the broker
 */
public record MqttSettings(
    BrokerAccess access,
    double longestRetryS,
    SpoolSettings spool,
    double samplePeriodS,
    int samplesPerReading,
    double healthPeriodS,
    @Nullable String discoveryPrefix,
    String topicRoot,
    @Nullable String clientId,
    boolean retain,
    double backlogPerS) {
  /** Mosquitto's usual queue of 1000 then lets a subscriber be a quarter of a minute late. */
  private static final double USUAL_BACKLOG_PER_S = 50;

  /** With the usual topics, client id, retaining and pace. */
  public MqttSettings(
      BrokerAccess access,
      double longestRetryS,
      SpoolSettings spool,
      double samplePeriodS,
      int samplesPerReading,
      double healthPeriodS,
      @Nullable String discoveryPrefix) {
    this(
        access,
        longestRetryS,
        spool,
        samplePeriodS,
        samplesPerReading,
        healthPeriodS,
        discoveryPrefix,
        Topics.USUAL_ROOT,
        null,
        true,
        USUAL_BACKLOG_PER_S);
  }

  /**
   * Reads its table from the top level of the board file, and tries the files that it names.
   *
   * @param file the board file, or null if it is not on disk: then nothing is spooled unless asked
   */
  public static MqttSettings parse(Section board, @Nullable Path file, double samplePeriodS) {
    Section mqtt =
        board
            .section("mqtt")
            .orElseThrow(
                () ->
                    board.problem(
                        "mqtt", "there is no [mqtt]. Add one, with broker = \"tcp://HOST:1883\"."));
    AccessKeys keys = new AccessKeys(mqtt, file);
    keys.refuseInlinePassword();
    mqtt.allowOnly(
        "broker",
        "username",
        "password_file",
        "password_env",
        "ca_file",
        "cert_file",
        "key_file",
        "topic_root",
        "client_id",
        "retain",
        "backlog_per_s",
        "timeout_s",
        "longest_retry_s",
        "publish_period_s",
        "health_period_s",
        "queue_readings",
        "spool_dir",
        "spool_mb",
        "spool_flush_s",
        "home_assistant",
        "home_assistant_prefix");
    return new MqttSettings(
        keys.access(),
        mqtt.number("longest_retry_s", 0.001, 3600).orElse(ConnectLoop.USUAL_LONGEST_RETRY_S),
        spool(mqtt, keys.path("spool_dir"), file),
        samplePeriodS,
        samplesPerReading(mqtt, samplePeriodS),
        mqtt.number("health_period_s", 1, 86_400).orElse(10),
        discoveryPrefix(mqtt),
        topic(mqtt, "topic_root", Topics.USUAL_ROOT),
        clientId(mqtt),
        mqtt.flag("retain").orElse(true),
        mqtt.number("backlog_per_s", 1, 100_000).orElse(USUAL_BACKLOG_PER_S));
  }

  public Broker broker() {
    return access.broker();
  }

  public int queueReadings() {
    return spool.memoryMessages();
  }

  Topics topics(String id) {
    return new Topics(topicRoot, id);
  }

  private static String topic(Section mqtt, String key, String usual) {
    String topic = mqtt.text(key).orElse(usual);
    if (topic.length() > 200
        || !Connection.canCarry(topic)
        || !topic.matches("[^$/+#][^+#]*(?<!/)")) {
      throw mqtt.wrongValue(
          key,
          "must be a topic, such as \"" + usual + "\", with no + or #, and no / at either end");
    }
    return topic;
  }

  private static @Nullable String clientId(Section mqtt) {
    String id = mqtt.text("client_id").orElse(null);
    if (id != null && !id.matches("[!-~]{1,128}")) {
      throw mqtt.wrongValue(
          "client_id", "must be 1 to 128 letters, digits or signs, with no space");
    }
    return id;
  }

  private static SpoolSettings spool(Section mqtt, @Nullable Path named, @Nullable Path file) {
    Path folder = named;
    if (folder == null && file != null) {
      // systemd names the service's own folder; the board file's is read-only to it.
      String state = Objects.requireNonNullElse(System.getenv("STATE_DIRECTORY"), "");
      folder = state.isEmpty() ? file.resolveSibling("spool") : Path.of(state, "spool");
    }
    long maxBytes = mqtt.wholeNumber("spool_mb", 0, 1000, 64) * 1_000_000L;
    return new SpoolSettings(
        maxBytes == 0 ? null : folder,
        maxBytes,
        mqtt.number("spool_flush_s", 0.1, 3600).orElse(30),
        mqtt.wholeNumber("queue_readings", 16, 16_384, 4096));
  }

  private static int samplesPerReading(Section mqtt, double samplePeriodS) {
    double samples =
        mqtt.number("publish_period_s", 0, 86_400).orElse(samplePeriodS) / samplePeriodS;
    long whole = Math.max(1, Math.round(samples));
    if (Math.abs(samples - whole) > 1e-6 * whole) {
      throw mqtt.wrongValue(
          "publish_period_s",
          "must be a whole number of the table's sample periods of %s s, such as %s"
              .formatted(Numbers.plain(samplePeriodS, 9), Numbers.plain(whole * samplePeriodS, 9)));
    }
    return (int) whole;
  }

  private static @Nullable String discoveryPrefix(Section mqtt) {
    String prefix = topic(mqtt, "home_assistant_prefix", "homeassistant");
    return mqtt.flag("home_assistant").orElse(mqtt.has("home_assistant_prefix")) ? prefix : null;
  }
}
