package dev.uncross.query.venue.pages;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.google.zxing.WriterException;
import com.google.zxing.qrcode.decoder.ErrorCorrectionLevel;
import com.google.zxing.qrcode.encoder.ByteMatrix;
import com.google.zxing.qrcode.encoder.Encoder;

/**
 * The QR code from which a bank's app fills in a SEPA transfer (EPC069-12), as a path for an SVG.
 *
 * @param size the length of a side, with the quiet zone
 */
public record PaymentCode(int size, String path) {
  private static final int QUIET_ZONE = 4;
  private static final int MAX_NAME = 70;

  /** Without an amount, for the payer to choose. */
  static PaymentCode of(String name, String iban, String creditorReference) {
    String payee =
        name.replaceAll("\\s+", " ")
            .codePoints()
            .limit(MAX_NAME)
            .mapToObj(Character::toString)
            .collect(joining());
    String text =
        String.join("\n", "BCD", "002", "1", "SCT", "", payee, iban, "", "", creditorReference);
    try {
      // The code names its own character set, and has no ECI: so the UTF-8 goes in byte by byte.
      ByteMatrix modules =
          Encoder.encode(new String(text.getBytes(UTF_8), ISO_8859_1), ErrorCorrectionLevel.M)
              .getMatrix();
      var path = new StringBuilder();
      for (int y = 0; y < modules.getHeight(); y++) {
        for (int x = 0; x < modules.getWidth(); x++) {
          if (modules.get(x, y) == 1) {
            path.append("M%s %sh1v1h-1z".formatted(x + QUIET_ZONE, y + QUIET_ZONE));
          }
        }
      }
      return new PaymentCode(modules.getWidth() + 2 * QUIET_ZONE, path.toString());
    } catch (WriterException e) {
      throw new IllegalStateException("A payment does not fit a QR code", e);
    }
  }
}
