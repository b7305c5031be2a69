package org.heatflux.board.internal.serving;

import org.heatflux.board.internal.modbus.ModbusSettings;
import org.heatflux.board.internal.web.WebSettings;
import org.heatflux.core.input.Section;
import org.jspecify.annotations.Nullable;

/** The servers that a board file asks for; null for one that it does not. */
public record ServerSettings(@Nullable WebSettings web, @Nullable ModbusSettings modbus) {
  public static final ServerSettings NONE = new ServerSettings(null, null);

  public static ServerSettings parse(Section board) {
    return new ServerSettings(
        board.section("web").map(WebSettings::parse).orElse(null),
        board.section("modbus").map(ModbusSettings::parse).orElse(null));
  }

  public boolean any() {
    return web != null || modbus != null;
  }
}
