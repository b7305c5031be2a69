package org.heatflux.hil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.heatflux.hil.Bench.RIG;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.heatflux.board.device.BoardFile;
import org.heatflux.tools.sim.EmbeddedBroker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeveralProbesTest {
  private static final String BOARD =
      """
      id = 'demo'
      sampling.mains_hz = 50
      channel = [
        {chip = 'max31856', thermocouple = 'K', chip_select = 0},
        {chip = 'max31856', thermocouple = 'K', chip_select = 1},
        {chip = 'max31856', thermocouple = 'K', chip_select = 2},
        {chip = 'max31856', thermocouple = 'K', chip_select = 3}]
      [[probe]]
      name = 'roof'
      table = 'wall.table'
      channels = [3, 4]
      [[probe]]
      name = 'door'
      table = 'wall.table'
      channels = [1, 2]
      """;

  @TempDir Path folder;

  @Test
  void aFaultOnOneProbeLeavesTheOtherAloneInWhatIsPublishedAndReplayed() throws IOException {
    EmbeddedBroker broker = new EmbeddedBroker(0);

    BoardFile board =
        read(BOARD + "[recording]\n[mqtt]\nbroker = '" + broker.address().url() + "'");

    int count = 80 - RIG.table().delayTicks();
    try (Inbox inbox = new Inbox(broker.address());
        SteppedBoard rig = new SteppedBoard(board, "open:4:0-")) {
      rig.runUntil(20);
      Inbox.await(
          "the readings",
          () ->
              inbox.texts("roof/reading").size() >= count
                  && inbox.texts("door/reading").size() >= count);
      assertThat(rig.device.health().channelFaults(3)).isEqualTo(80);
      assertThat(inbox.texts("roof/reading").get(count - 1))
          .contains("\"probe\":\"roof\"", "open probe on sensor 2", "\"q_front_w_m2\":null");
      assertThat(inbox.texts("door/reading").subList(20, count))
          .allMatch(
              json -> json.contains("\"status\":\"ok\"") && json.contains("\"simulated\":true"));
    }
    new Thread(broker::close).start();

    assertThat(replay("recording/door"))
        .contains("probe door, simulated", "bit for bit")
        .doesNotContain("open probe");
    assertThat(replay("recording/roof")).contains("bit for bit", "open probe on sensor 2");
    assertThat(replay("recording"))
        .contains("each probe has a recording of its own", "door", "roof");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'door'      | 'Roof'      | line 13: name = "Roof" must differ
          'door'      | '../<b>'    | line 13: name = "../<b>" must be 1 to 64
          [1, 2]      | [1, 4]      | line 15: channels = [1, 4] must share no channel with probe roof
          [1, 2]      | [1, 1]      | line 15: channels = [1, 1] must list different
          [1, 2]      | [0, 1]      | line 15: channels = [0, 1] must list different
          [1, 2]      | [1, 5]      | line 15: channels = [1, 5] must list different
          [1, 2]      | [1, 2];[[alarm]];name='a';field='t_front_c';above=1 | line 16: [[alarm]] has no probe
          [1, 2]      | [1, 2];[[alarm]];name='a';probe='door';field='flux';above=1 | line 19: field = "flux" must be
          [1, 2]      | [1, 2];[[alarm]];name='a';probe='door';field='t_front_c' | either 'above' or 'below'
          [1, 2]      | [1, 2];[web];listen='8080' | line 17: listen = "8080" must be an IP address and a port
          [1, 2]      | [1, 2];[modbus];listen='kiln:502' | line 17: listen = "kiln:502" must be an IP address
          [1, 2]      | 1           | line 15: channels = 1 must list different
          [1, 2]      | [1]         | line 15: channels = [1] must list one channel for each of the table's 2
          [1, 2]      | [1, 2];fluid_channel = 3 | line 16: this wall measures no gas or bath
          id =        | table = 'wall.table';id = | line 1: with [[probe]], each probe has its own table
          select = 3} | select = 3},{chip = 'max31856', thermocouple = 'K', chip_select = 4} | line 7: no probe uses channel 5
          """)
  void aMistakeIsNamedWithItsLine(String right, String wrong, String message) {
    assertThatThrownBy(() -> read(BOARD.replace(right, wrong.replace(';', '\n'))))
        .hasMessageContaining(message);
  }

  private BoardFile read(String text) throws IOException {
    Files.write(folder.resolve("wall.table"), RIG.table().toBytes());
    return BoardFile.read(Files.writeString(folder.resolve("board.toml"), text));
  }

  private String replay(String recording) {
    Command run = Command.run("estimate", folder.resolve("wall.table"), folder.resolve(recording));
    return run.err() + run.lines();
  }
}
