package dev.uncross.plumbing.keys;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.uncross.format.Receipt;
import dev.uncross.format.Signatures;
import dev.uncross.shared.market.Checkpoint;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.Signature;
import java.util.Base64;
import java.util.Optional;
import java.util.Set;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** A private key, with its public half as a {@link Checkpoint} names it. */
public final class Signer {
  private final PrivateKey privateKey;
  private final String publicKey;

  private Signer(PrivateKey privateKey, String publicKey) {
    this.privateKey = privateKey;
    this.publicKey = publicKey;
  }

  /** Empty unless one of these public keys is the private one's. */
  static Optional<Signer> among(Set<String> publicKeys, PrivateKey privateKey) {
    byte[] probe = "uncross key probe".getBytes(UTF_8);
    byte[] signature = new Signer(privateKey, "").signatureOf(probe);
    return publicKeys.stream()
        .filter(key -> Signatures.isValid(key, probe, signature))
        .findAny()
        .map(key -> new Signer(privateKey, key));
  }

  public Checkpoint checkpoint(String marketId, int round, long position, String hash) {
    return new Checkpoint(
        position,
        hash,
        publicKey,
        Base64.getEncoder()
            .encodeToString(
                signatureOf(Checkpoint.message(marketId, round, position, hash).getBytes(UTF_8))));
  }

  public String receipt(Receipt receipt) {
    return receipt.sign(publicKey, this::signatureOf);
  }

  /** 32 bytes that only this key gives for a text, and that say nothing about the key. */
  public byte[] derive(String text) {
    try {
      Mac mac = Mac.getInstance("HmacSHA256");
      mac.init(new SecretKeySpec(privateKey.getEncoded(), mac.getAlgorithm()));
      return mac.doFinal(text.getBytes(UTF_8));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every Java runtime has HmacSHA256", e);
    }
  }

  private byte[] signatureOf(byte[] message) {
    try {
      Signature signer = Signature.getInstance(Signatures.ALGORITHM);
      signer.initSign(privateKey);
      signer.update(message);
      return signer.sign();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Cannot sign", e);
    }
  }
}
