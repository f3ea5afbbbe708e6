package dev.uncross.query.venue.pages;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.zxing.common.BitMatrix;
import com.google.zxing.qrcode.decoder.Decoder;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class PaymentCodeTest {
  @Test
  void aReaderGetsTheTransferBackFromTheDrawing() throws Exception {
    PaymentCode code = PaymentCode.of("Café\nŁódź", "NL00TEST0000000001", "RF18539007547034");
    var modules = new BitMatrix(code.size() - 8);
    Pattern.compile("M(\\d+) (\\d+)")
        .matcher(code.path())
        .results()
        .forEach(
            dot ->
                modules.set(
                    Integer.parseInt(dot.group(1)) - 4, Integer.parseInt(dot.group(2)) - 4));
    assertThat(new String(new Decoder().decode(modules).getByteSegments().get(0), UTF_8).lines())
        .containsExactly(
            "BCD",
            "002",
            "1",
            "SCT",
            "",
            "Café Łódź",
            "NL00TEST0000000001",
            "",
            "",
            "RF18539007547034");
  }
}
