package dev.uncross.standalone.data;

import dev.uncross.format.Pem;
import dev.uncross.format.Signatures;
import dev.uncross.plumbing.keys.CheckpointKeys;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;

/** A data directory's checkpoint keys. */
public final class CheckpointKeyFiles {
  public static final String PUBLIC_FILE = "checkpoint.pub";
  private static final String PRIVATE_FILE = "checkpoint.key";

  private CheckpointKeyFiles() {}

  public static boolean hasPublicKeys(Path directory) {
    return Files.exists(directory.resolve(PUBLIC_FILE));
  }

  /** Makes the first key if there is none. */
  public static CheckpointKeys in(Path directory) {
    if (!Files.exists(directory.resolve(PRIVATE_FILE))) {
      rotate(directory);
    }
    return new CheckpointKeys(
        directory.resolve(PUBLIC_FILE).toString(), directory.resolve(PRIVATE_FILE).toString());
  }

  /** Replaces the signing key. The old public keys stay, for the checkpoints that they signed. */
  public static void rotate(Path directory) {
    KeyPair pair = Pem.generate(Signatures.ALGORITHM);
    Path published = directory.resolve(PUBLIC_FILE);
    String earlier = hasPublicKeys(directory) ? Secrets.read(published) : "";
    // Trusted before it signs, so that a round that ends right now finds a pair that matches.
    String all = earlier + Pem.of(pair.getPublic());
    Secrets.write(published, all);
    // A folder to mount where the private key must not be.
    if (Files.isDirectory(directory.resolve("public"))) {
      Secrets.write(directory.resolve("public").resolve(PUBLIC_FILE), all);
    }
    Secrets.write(directory.resolve(PRIVATE_FILE), Pem.of(pair.getPrivate()));
  }
}
