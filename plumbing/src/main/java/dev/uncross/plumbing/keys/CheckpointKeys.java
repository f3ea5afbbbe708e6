package dev.uncross.plumbing.keys;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.uncross.format.Pem;
import dev.uncross.format.Signatures;
import dev.uncross.shared.market.Checkpoint;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;

/**
 * The Ed25519 keys of the checkpoints and receipts. They are files, outside the database, and are
 * read at each use, so that rotating them needs no restart.
 *
 * @param publicKeysFile every key that has signed or may sign, one PEM block after another
 * @param privateKeyFile the key that signs now; only the command service has it
 */
@ConfigurationProperties("uncross.checkpoint")
public record CheckpointKeys(@Nullable String publicKeysFile, @Nullable String privateKeyFile) {

  /** By the two files' contents. Finding a private key's public half takes milliseconds. */
  private static final Cache<List<String>, Signer> SIGNERS =
      Caffeine.newBuilder().maximumSize(4).build();

  /** The trusted keys, each as a {@link Checkpoint} names it. */
  public Set<String> trusted() {
    return Signatures.publicKeysIn(read(publicKeysFile, "public-keys-file"));
  }

  /** Fails unless the private key belongs to a trusted one, since nobody could check its work. */
  public Signer signer() {
    return SIGNERS.get(
        List.of(read(privateKeyFile, "private-key-file"), read(publicKeysFile, "public-keys-file")),
        files ->
            Signer.among(
                    Signatures.publicKeysIn(files.get(1)),
                    Pem.privateKey(Signatures.ALGORITHM, files.get(0)))
                .orElseThrow(
                    () ->
                        new IllegalStateException(
                            "The signing key's public key is not in " + publicKeysFile)));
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
