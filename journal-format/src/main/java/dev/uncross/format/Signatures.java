package dev.uncross.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toCollection;

import dev.uncross.shared.market.Checkpoint;
import java.security.GeneralSecurityException;
import java.security.Signature;
import java.util.Base64;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.regex.Pattern;

/** Checks the signatures on checkpoints and receipts. */
public final class Signatures {
  public static final String ALGORITHM = "Ed25519";

  private static final Pattern BLOCK = Pattern.compile("-----BEGIN PUBLIC KEY-----[^-]*-----END");

  private Signatures() {}

  /** The keys in a PEM file, each as a {@link Checkpoint} names it. */
  public static Set<String> publicKeysIn(String pem) {
    Set<String> keys =
        BLOCK
            .matcher(pem)
            .results()
            .map(
                block ->
                    Base64.getEncoder()
                        .encodeToString(Pem.publicKey(ALGORITHM, block.group()).getEncoded()))
            .collect(toCollection(LinkedHashSet::new));
    if (keys.isEmpty()) {
      throw new IllegalArgumentException("It holds no PEM block with a public key");
    }
    return keys;
  }

  /** Whether the key that a checkpoint names made its signature. */
  public static boolean isSigned(String marketId, int round, Checkpoint checkpoint) {
    try {
      return isValid(
          checkpoint.publicKey(),
          Checkpoint.message(marketId, round, checkpoint.position(), checkpoint.hash())
              .getBytes(UTF_8),
          Base64.getDecoder().decode(checkpoint.signature()));
    } catch (IllegalArgumentException notBase64) {
      return false;
    }
  }

  public static boolean isValid(String publicKey, byte[] message, byte[] signature) {
    try {
      Signature verifier = Signature.getInstance(ALGORITHM);
      verifier.initVerify(Pem.publicKey(ALGORITHM, publicKey));
      verifier.update(message);
      return verifier.verify(signature);
    } catch (GeneralSecurityException | IllegalArgumentException e) {
      return false;
    }
  }
}
