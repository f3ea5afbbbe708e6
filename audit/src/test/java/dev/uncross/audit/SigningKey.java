package dev.uncross.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.uncross.format.Pem;
import dev.uncross.format.Signatures;
import dev.uncross.shared.market.Checkpoint;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.Signature;
import java.util.Base64;
import java.util.Set;

/** A key that signs whatever it is given, as the venue's would after a bug. */
final class SigningKey {
  private final KeyPair pair = Pem.generate(Signatures.ALGORITHM);
  private final String name = Base64.getEncoder().encodeToString(pair.getPublic().getEncoded());

  Verifier.Trust trust() {
    return new Verifier.Trust(Set.of(name), Set.of());
  }

  Checkpoint sign(String marketId, int round, long position, String hash) {
    try {
      Signature signer = Signature.getInstance(Signatures.ALGORITHM);
      signer.initSign(pair.getPrivate());
      signer.update(Checkpoint.message(marketId, round, position, hash).getBytes(UTF_8));
      return new Checkpoint(
          position, hash, name, Base64.getEncoder().encodeToString(signer.sign()));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }
}
