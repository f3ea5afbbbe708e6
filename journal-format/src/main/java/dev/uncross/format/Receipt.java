package dev.uncross.format;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The venue's word that an event is in its journal. It is handed out as a compact JWS (RFC 7515)
 * with an Ed25519 signature (RFC 8037).
 *
 * @param hash the chain's, at that position
 */
public record Receipt(
    long position, String hash, String stream, String type, int revision, JsonNode event) {
  private static final String MEDIA_TYPE = "uncross-receipt";

  /** What stands before an Ed25519 key's 32 bytes in its X.509 form. */
  private static final String X509_PREFIX = "302a300506032b6570032100";

  private static final Pattern COMPACT = Pattern.compile("(eyJ[\\w-]++)\\.([\\w-]++)\\.([\\w-]++)");

  public static Receipt issuedFor(StoredEvent stored, String hash) {
    return new Receipt(
        stored.position(),
        hash,
        stored.stream(),
        stored.type(),
        stored.revision(),
        Json.STORED.readTree(stored.payload()));
  }

  /** The key is as a checkpoint names it, and the signer has its private half. */
  public String sign(String publicKey, UnaryOperator<byte[]> signer) {
    byte[] x509 = Base64.getDecoder().decode(publicKey);
    ObjectNode header = Json.STORED.createObjectNode().put("alg", "EdDSA").put("typ", MEDIA_TYPE);
    header
        .putObject("jwk")
        .put("kty", "OKP")
        .put("crv", "Ed25519")
        .put("x", encoded(Arrays.copyOfRange(x509, X509_PREFIX.length() / 2, x509.length)));
    String input =
        encoded(Json.STORED.writeValueAsBytes(header))
            + "."
            + encoded(Json.STORED.writeValueAsBytes(this));
    return input + "." + encoded(signer.apply(input.getBytes(US_ASCII)));
  }

  /**
   * A receipt as it was found.
   *
   * @param publicKey the key that it names, which is no reason to trust that key
   * @param isValid whether that key made its signature
   */
  public record Signed(Receipt receipt, String publicKey, boolean isValid) {
    /** Wherever they stand in a text, which must have one. */
    public static List<Signed> allIn(String text) {
      List<Signed> found = COMPACT.matcher(text).results().map(Signed::read).toList();
      if (found.isEmpty()) {
        throw new IllegalArgumentException("It holds no receipt");
      }
      return found;
    }

    private static Signed read(MatchResult parts) {
      Base64.Decoder decoder = Base64.getUrlDecoder();
      try {
        String x =
            HexFormat.of()
                .formatHex(
                    decoder.decode(
                        Json.STORED
                            .readTree(decoder.decode(parts.group(1)))
                            .requiredAt("/jwk/x")
                            .asString()));
        String key = Base64.getEncoder().encodeToString(HexFormat.of().parseHex(X509_PREFIX + x));
        return new Signed(
            Json.STORED.readValue(decoder.decode(parts.group(2)), Receipt.class),
            key,
            Signatures.isValid(
                key,
                (parts.group(1) + "." + parts.group(2)).getBytes(US_ASCII),
                decoder.decode(parts.group(3))));
      } catch (JacksonException e) {
        throw new IllegalArgumentException("It is not a receipt", e);
      }
    }
  }

  private static String encoded(byte[] bytes) {
    return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
  }
}
