package org.heatflux.board.internal.modbus;

import java.net.InetSocketAddress;
import java.util.List;
import org.heatflux.board.internal.net.Listen;
import org.heatflux.core.input.Section;

/**
 * The board file's {@code [modbus]}.
 *
 * @param unknown what stands for a value that must not be acted on
 */
public record ModbusSettings(InetSocketAddress listen, boolean highWordFirst, float unknown) {
  public static ModbusSettings parse(Section modbus) {
    modbus.allowOnly("listen", "word_order", "unknown_value");
    return new ModbusSettings(
        Listen.parse(modbus, 1502),
        modbus
            .choice("word_order", List.of("high-first", "low-first"))
            .map("high-first"::equals)
            .orElse(true),
        (float) modbus.number("unknown_value", -3e38, 3e38).orElse(Double.NaN));
  }
}
