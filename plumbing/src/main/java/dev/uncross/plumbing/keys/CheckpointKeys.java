package dev.uncross.plumbing.keys;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.uncross.format.Pem;
import dev.uncross.format.Signatures;
import dev.uncross.shared.market.Checkpoint;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.Signature;
import java.util.Base64;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;

/**
 * The Ed25519 keys of the checkpoints. They are files, outside the database, and are read at each
 * use, so that rotating them needs no restart.
 *
 * @param publicKeysFile every key that has signed or may sign, one PEM block after another
 * @param privateKeyFile the key that signs now; only the command service has it
 */
@ConfigurationProperties("uncross.checkpoint")
public record CheckpointKeys(@Nullable String publicKeysFile, @Nullable String privateKeyFile) {

  /** The trusted keys, each as a {@link Checkpoint} names it. */
  public Set<String> trusted() {
    return Signatures.publicKeysIn(read(publicKeysFile, "public-keys-file"));
  }

  /** Fails unless the private key belongs to a trusted one, since nobody could check its work. */
  public Checkpoint sign(String marketId, int round, long position, String hash) {
    String signature;
    try {
      Signature signer = Signature.getInstance(Signatures.ALGORITHM);
      signer.initSign(
          Pem.privateKey(Signatures.ALGORITHM, read(privateKeyFile, "private-key-file")));
      signer.update(Checkpoint.message(marketId, round, position, hash).getBytes(UTF_8));
      signature = Base64.getEncoder().encodeToString(signer.sign());
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Cannot sign a checkpoint", e);
    }
    return trusted().stream()
        .map(key -> new Checkpoint(position, hash, key, signature))
        .filter(checkpoint -> Signatures.isSigned(marketId, round, checkpoint))
        .findAny()
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "The signing key's public key is not in " + publicKeysFile));
  }

  private static String read(@Nullable String file, String setting) {
    if (file == null) {
      throw new IllegalStateException("Set uncross.checkpoint." + setting + ".");
    }
    try {
      return Files.readString(Path.of(file));
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Cannot read " + file + ", the uncross.checkpoint." + setting, e);
    }
  }
}
