package org.heatflux.hil;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.heatflux.board.internal.web.Web;
import org.heatflux.board.internal.web.WebSettings;
import org.heatflux.core.result.Status;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WebTest {
  @AutoClose private Served served;

  @BeforeEach
  void serve() throws IOException {
    var settings = new WebSettings(Served.LOOPBACK, List.of("kiln.example"));
    served = new Served(board -> new Web(settings, board));
    served.sample(50_000, Status.OK);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          GET / HTTP/1.1;Host: 192.0.2.1:8080                            | 200
          GET /uplot.js?x=1 HTTP/1.1;host: [::1]:80                      | 200
          GET /metrics HTTP/1.0                                          | 200
          GET / HTTP/1.1;Host: Kiln.Example;Origin: https://kiln.example | 200
          GET / HTTP/1.1;Host: localhost:1;Origin: http://localhost:1    | 200
          GET / HTTP/1.1;Host: other.example                             | 403
          GET / HTTP/1.1;Host: 127.0.0.1.other.example                   | 403
          GET / HTTP/1.1;Host: localhost;Origin: http://other.example    | 403
          GET / HTTP/1.1;Host: localhost:1;Origin: http://localhost:2    | 403
          GET / HTTP/1.1;Host: localhost;Origin: null                    | 403
          GET / HTTP/1.1;Host: other.example;Host: localhost             | 400
          GET / HTTP/1.1                                                 | 400
          POST / HTTP/1.1;Host: localhost                                | 405
          GET /../board.toml HTTP/1.1;Host: localhost                    | 404
          """)
  void onlyItsOwnNamesMayReadIt(String lines, String code) throws IOException {
    assertThat(ask(lines.replace(";", "\r\n") + "\r\n\r\n"))
        .startsWith("HTTP/1.1 " + code)
        .doesNotContain("Access-Control");
  }

  @Test
  void namesStayText() throws IOException {
    for (int i = 1; i < 4; i++) {
      served.sample(50_000, Status.OK);
    }
    assertThat(reading(0).getAsJsonArray("alarms").get(0).getAsString()).isEqualTo(Served.ALARM);
    assertThat(get("/metrics"))
        .contains("heatflux_alarm{probe=\"roof\",alarm=\"<b>\\\"hot\\\"\\\\ é\"} 1.0\n");
    assertThat(get("/history.csv"))
        .contains("\nroof,375,0.375,50000.0,", "\n'-door,375,0.375,-50000.0,");
  }

  @Test
  void aStaleValueIsWithdrawnEverywhereButItsAlarmStays() throws IOException {
    String metric = "heatflux_q_front_watts_per_square_meter{probe=\"roof\"} ";
    served.pass(1.9);
    assertThat(reading(0).get("q_front_w_m2").getAsDouble()).isEqualTo(50_000);
    assertThat(get("/metrics")).contains(metric + "50000.0");
    served.pass(0.2);
    assertThat(reading(0).get("q_front_w_m2").isJsonNull()).isTrue();
    assertThat(reading(0).get("status").getAsString()).isEqualTo("no reading");
    assertThat(reading(0).getAsJsonArray("alarms")).hasSize(1);
    assertThat(get("/metrics")).contains(metric + "NaN");
    assertThat(get("/api/board")).contains("\"watched\":false");
  }

  @Test
  void theHistoryIsTheLastHourAndTheEnergyCountsOnlyUsableSamples() throws IOException {
    for (int i = 1; i < 4 * 3700; i++) {
      served.sample(50_000, i < 4 * 3000 ? Status.OK : Status.IMPLAUSIBLE);
    }
    List<String> rows = get("/history.csv").lines().filter(row -> row.startsWith("roof")).toList();
    assertThat(rows).hasSize(3600);
    assertThat(rows.get(0)).startsWith("roof,100375,100.375,").endsWith(",ok");
    assertThat(rows.get(3599)).endsWith(",implausible");
    assertThat(get("/metrics"))
        .contains("energy_in_joules_per_square_meter_total{probe=\"roof\"} 1.5E8")
        .contains("energy_out_joules_per_square_meter_total{probe=\"-door\"} 1.85E8");
  }

  @Test
  void aStalledViewerHoldsUpNoOneAndLosesItsPlace() throws IOException {
    for (int i = 0; i < 16; i++) {
      served.connect().send(request("/api/events").getBytes(UTF_8));
    }
    assertThat(ask(request("/api/events"))).contains("503", "16 viewers");
    for (int i = 0; i < 400; i++) {
      served.sample(i, Status.OK);
      served.pass(0.25);
    }
    assertThat(reading(0).get("q_front_w_m2").getAsDouble()).isEqualTo(399);
    byte[] opening = served.connect().send(request("/api/events").getBytes(UTF_8)).read(800);
    assertThat(new String(opening, UTF_8))
        .contains("text/event-stream", "data: {", "\"q_front_w_m2\":399.0");
  }

  @Test
  void requestsAndConnectionsHaveLimits() throws IOException {
    assertThat(ask("GET /" + "a".repeat(20_000))).startsWith("HTTP/1.1 431");
    served.pass(2);
    List<Served.Client> silent = new ArrayList<>();
    while (silent.size() < 48) {
      silent.add(served.connect());
    }
    assertThat(new String(served.connect().readAll(), UTF_8)).contains("503", "48 connections");
    served.pass(5.1);
    assertThat(new String(silent.get(47).readAll(), UTF_8)).startsWith("HTTP/1.1 408");
    served.pass(2);
    assertThat(get("/")).contains("<title>");
  }

  @Test
  void malformedRequestsGetAnAnswerOrNone() throws IOException {
    Random random = new Random(1);
    byte[] telling = "\r\n\0 :/?[].".getBytes(UTF_8);
    Set<String> openings = new HashSet<>();
    for (int i = 0; i < 1000; i++) {
      byte[] bytes =
          "GET /api/board HTTP/1.1\r\nHost: [::1]:80\r\nOrigin: http://[::1]:80\r\n\r\n"
              .getBytes(UTF_8);
      for (int flips = 1 + random.nextInt(4); flips > 0; flips--) {
        bytes[random.nextInt(bytes.length)] =
            random.nextBoolean()
                ? (byte) random.nextInt(256)
                : telling[random.nextInt(telling.length)];
      }
      try (Served.Client client = served.connect()) {
        openings.add(new String(client.send(bytes).finish().read(12), UTF_8));
      }
    }
    assertThat(openings)
        .contains("", "HTTP/1.1 400", "HTTP/1.1 403")
        .allMatch(text -> text.matches("|HTTP/1.1 (200|40[0345])"));
    assertThat(get("/api/board")).contains("kiln");
  }

  private JsonObject reading(int probe) throws IOException {
    return JsonParser.parseString(get("/api/readings"))
        .getAsJsonArray()
        .get(probe)
        .getAsJsonObject();
  }

  private String get(String path) throws IOException {
    String answer = ask(request(path));
    assertThat(answer).startsWith("HTTP/1.1 200");
    return answer.substring(answer.indexOf("\r\n\r\n") + 4);
  }

  private String ask(String request) throws IOException {
    try (Served.Client client = served.connect()) {
      return new String(client.send(request.getBytes(UTF_8)).readAll(), UTF_8);
    }
  }

  private static String request(String path) {
    return "GET " + path + " HTTP/1.1\r\nHost: localhost\r\n\r\n";
  }
}
