package org.heatflux.tools.internal;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.heatflux.core.input.internal.JsonObject;

class JsonFieldsTest {
  @Property(seed = "1", tries = 200)
  void whatTheBoardWritesIsReadBackTheSame(@ForAll String text, @ForAll long bits) {
    String awkward = text + "\"\\\n";
    double number = Double.longBitsToDouble(bits);
    String json = new JsonObject().text("text", awkward).number("number", number).toJson();

    assertThat(json).as("one line, as the spool needs").doesNotContain("\n", "\r");
    var read = JsonFields.object(json).orElseThrow();
    assertThat(JsonFields.text(read, "text")).isEqualTo(awkward);
    assertThat(Double.valueOf(JsonFields.number(read, "number")))
        .isEqualTo(Double.valueOf(Double.isFinite(number) ? number : Double.NaN));
  }
}
