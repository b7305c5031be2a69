package org.heatflux.hil;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import org.heatflux.board.internal.modbus.Modbus;
import org.heatflux.board.internal.modbus.ModbusSettings;
import org.heatflux.core.result.Status;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Frames as the Modbus specification lays them out, and floats as IEEE 754 does. */
class ModbusTest {
  private static final HexFormat HEX = HexFormat.of();
  private static final String TEST_WORD = "0001 0000 0006 01 04 0010 0002";
  private static final String ITS_ANSWER = "0001 0000 0007 01 04 04 47f1205a";

  @AutoClose private Served served;

  @BeforeEach
  void serve() throws IOException {
    served = serve(true, Float.NaN);
  }

  @ParameterizedTest
  @CsvSource({
    TEST_WORD + "," + ITS_ANSWER,
    "abcd 0000 0006 ff 03 0000 0002, abcd 0000 0007 ff 03 04 47435000",
    "0001 0000 0006 00 04 0064 0002, 0001 0000 0007 00 04 04 c7435000",
    "0001 0000 0006 01 04 000c 0004, 0001 0000 000b 01 04 08 7fc00000 40200000",
    "0001 0000 0006 01 04 0013 0006, 0001 0000 000f 01 04 0c 0000 0000 0000 0001 0001 0000",
    "0001 0000 0006 01 04 00c7 0001, 0001 0000 0005 01 04 02 0000",
    "0001 0000 0006 01 04 00c7 0002, 0001 0000 0003 01 84 02",
    "0001 0000 0006 01 04 0000 007e, 0001 0000 0003 01 84 03",
    "0001 0000 0006 01 03 0000 0000, 0001 0000 0003 01 83 03",
    "0001 0000 0006 01 06 0000 0001, 0001 0000 0003 01 86 01",
    "0001 0000 0009 01 10 0000 0001 02 0001, 0001 0000 0003 01 90 01"
  })
  void aRequestIsAnsweredWhetherSplitOrJoined(String request, String answer) throws IOException {
    Served.Client client = served.connect();
    for (byte one : bytes(request)) {
      client.send(new byte[] {one});
    }
    expect(client, request.repeat(200), answer.repeat(201));
  }

  @ParameterizedTest
  @CsvSource({
    "WARMING_UP, 0001 0002",
    "OUT_OF_RANGE, 0003 0003",
    "IMPLAUSIBLE, 0007 0003",
    "OPEN_PROBE, 000b 0001"
  })
  void aValueThatMustNotBeActedOnIsNaN(Status status, String codeAndState) throws IOException {
    served.sample(50_000, status);
    Served.Client client = served.connect();
    expect(client, "0001 0000 0006 01 04 0000 0002", "0001 0000 0007 01 04 04 7fc00000");
    expect(client, "0001 0000 0006 01 04 0014 0002", "0001 0000 0007 01 04 04" + codeAndState);
    expect(client, "0001 0000 0006 01 04 0064 0002", "0001 0000 0007 01 04 04 c7435000");
  }

  @Test
  void aStaleValueIsWithdrawnButItsAlarmStays() throws IOException {
    served.pass(2.1);
    Served.Client client = served.connect();
    expect(client, "0001 0000 0006 01 04 0000 0002", "0001 0000 0007 01 04 04 7fc00000");
    expect(client, "0001 0000 0006 01 04 0014 0004", "0001 0000 000b 01 04 08 000a 0001 0001 0001");
  }

  @Test
  void theWordOrderAndTheUnknownValueCanBeChosen() throws IOException {
    try (Served other = serve(false, -1)) {
      expect(
          other.connect(),
          "0001 0000 0006 01 04 000c 0006",
          "0001 0000 000f 01 04 0c 0000bf80 00004020 205a47f1");
    }
  }

  @Test
  void theSeventeenthClientIsRefusedUntilAnotherHasLongBeenSilent() throws IOException {
    Served.Client busy = served.connect();
    for (int i = 1; i < 16; i++) {
      served.connect();
    }
    assertThat(served.connect().readAll()).isEmpty();
    served.pass(11);
    expect(busy, TEST_WORD, ITS_ANSWER);
    expect(served.connect(), TEST_WORD, ITS_ANSWER);
    expect(busy, TEST_WORD, ITS_ANSWER);
  }

  @Test
  void malformedFramesGetWholeAnswersOrNoneAndDisturbNoOneElse() throws IOException {
    Random random = new Random(1);
    Served.Client bystander = served.connect();
    int answered = 0;
    for (int i = 0; i < 1000; i++) {
      byte[] frame =
          Arrays.copyOf(bytes(TEST_WORD.repeat(2)), 1 + random.nextInt(i % 4 == 0 ? 400 : 24));
      for (int flips = 1 + random.nextInt(3); flips > 0; flips--) {
        frame[random.nextInt(frame.length)] = (byte) random.nextInt(256);
      }
      try (Served.Client client = served.connect()) {
        ByteBuffer answers = ByteBuffer.wrap(client.send(frame).finish().readAll());
        for (; answers.hasRemaining(); answered++) {
          assertThat(answers.getInt() & 0xFFFF).isZero();
          int length = answers.getChar();
          assertThat(length).isBetween(3, answers.remaining());
          answers.position(answers.position() + length);
        }
      }
    }
    assertThat(answered).isGreaterThan(100);
    expect(bystander, TEST_WORD, ITS_ANSWER);
  }

  private static Served serve(boolean highWordFirst, float unknown) throws IOException {
    var settings = new ModbusSettings(Served.LOOPBACK, highWordFirst, unknown);
    Served served = new Served(board -> new Modbus(settings, board.probes()));
    served.sample(50_000, Status.OK);
    return served;
  }

  private static void expect(Served.Client client, String request, String answer)
      throws IOException {
    assertThat(client.send(bytes(request)).read(bytes(answer).length))
        .inHexadecimal()
        .isEqualTo(bytes(answer));
  }

  private static byte[] bytes(String hex) {
    return HEX.parseHex(hex.replace(" ", ""));
  }
}
