package dev.uncross.plumbing.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.uncross.format.Chain;
import dev.uncross.format.Json;
import java.util.Base64;
import javax.crypto.spec.SecretKeySpec;
import org.springframework.security.crypto.encrypt.AesBytesEncryptor;
import org.springframework.security.crypto.encrypt.BytesEncryptor;
import org.springframework.security.crypto.keygen.KeyGenerators;

/**
 * The secret in a session's cookie. The database has neither it nor anything that gives it, so a
 * backup lets nobody in.
 */
record SessionKey(String secret) {
  static SessionKey random() {
    return new SessionKey(
        Base64.getUrlEncoder()
            .withoutPadding()
            .encodeToString(KeyGenerators.secureRandom(32).generateKey()));
  }

  byte[] id() {
    return digest("id");
  }

  byte[] seal(SessionTokens tokens) {
    return cipher().encrypt(Json.STORED.writeValueAsBytes(tokens));
  }

  SessionTokens open(byte[] sealed) {
    return Json.STORED.readValue(cipher().decrypt(sealed), SessionTokens.class);
  }

  @Override
  public String toString() {
    return "SessionKey";
  }

  private BytesEncryptor cipher() {
    return new AesBytesEncryptor(
        new SecretKeySpec(digest("key"), "AES"),
        KeyGenerators.secureRandom(16),
        AesBytesEncryptor.CipherAlgorithm.GCM);
  }

  private byte[] digest(String purpose) {
    return Chain.sha256().digest((purpose + ":" + secret).getBytes(UTF_8));
  }
}
