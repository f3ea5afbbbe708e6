package dev.uncross.shared.market;

/**
 * The venue's signature on the journal up to and including a position.
 *
 * @param publicKey the Ed25519 key that made it, as the Base64 of its X.509 form. It says which key
 *     to check with, not that the key can be trusted.
 */
public record Checkpoint(long position, String hash, String publicKey, String signature) {
  /** The text whose UTF-8 bytes are signed. */
  public static String message(String marketId, int round, long position, String hash) {
    return "uncross checkpoint 1\n"
        + marketId
        + "\n"
        + round
        + "\n"
        + position
        + "\n"
        + hash
        + "\n";
  }
}
