package org.heatflux.board.publish;

import static org.assertj.core.api.Assertions.assertThat;

import org.heatflux.core.input.BadInputException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BrokerTest {
  @ParameterizedTest
  @CsvSource({
    "plant, tcp://plant:1883",
    "mqtt://my_broker:1884/, tcp://my_broker:1884",
    "TCP://[::1], tcp://[::1]:1883"
  })
  void aBrokerMayBeWrittenInTheUsualWays(String typed, String url) {
    assertThat(Broker.parse(typed, BadInputException::new).url()).isEqualTo(url);
  }
}
