package dev.uncross.standalone.data;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import dev.uncross.format.Pem;
import dev.uncross.plumbing.access.AuthSettings;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.OwnKey;
import dev.uncross.plumbing.access.Role;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.interfaces.RSAPrivateCrtKey;
import java.security.interfaces.RSAPublicKey;
import java.security.spec.RSAPublicKeySpec;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;

/**
 * The key that signs tokens where there is no OpenID Connect issuer. It is made at the first start.
 */
public final class LocalKey {
  /** The subject of a token for which nobody chose one. */
  public static final String SUBJECT = "local";

  private static final String PRIVATE_FILE = "token.key";
  private static final String PUBLIC_FILE = "token.pub";

  private final RSAPrivateCrtKey key;
  private final Path publicKeyFile;

  private LocalKey(Path directory, String pem) {
    this.key = (RSAPrivateCrtKey) Pem.privateKey("RSA", pem);
    this.publicKeyFile = directory.resolve(PUBLIC_FILE);
  }

  public static LocalKey in(DataDirectory data) {
    var local =
        new LocalKey(
            data.path(), data.secret(PRIVATE_FILE, () -> Pem.of(Pem.generate("RSA").getPrivate())));
    data.writeSecret(PUBLIC_FILE, Pem.of(local.publicKey()));
    return local;
  }

  /** The key of a data directory that may be in use. */
  public static LocalKey existingIn(Path directory) {
    return new LocalKey(directory, Secrets.read(directory.resolve(PRIVATE_FILE)));
  }

  public Path publicKeyFile() {
    return publicKeyFile;
  }

  /** A token that is valid from now, in real time. */
  public String token(Caller caller, Duration life) {
    Instant now = Instant.now();
    JWTClaimsSet claims =
        new JWTClaimsSet.Builder()
            .issuer(OwnKey.ISSUER)
            .subject(caller.subject())
            .audience(AuthSettings.DEFAULT_AUDIENCE)
            .issueTime(Date.from(now))
            .expirationTime(Date.from(now.plus(life)))
            .claim("role", caller.role() == Role.PERSON ? null : caller.role().toString())
            .claim("memberId", caller.memberId())
            .claim("marketId", caller.marketId())
            .claim("accountId", caller.accountId())
            .build();
    var token = new SignedJWT(new JWSHeader(JWSAlgorithm.RS256), claims);
    try {
      token.sign(new RSASSASigner(key));
    } catch (JOSEException e) {
      throw new IllegalStateException("Cannot sign a token", e);
    }
    return token.serialize();
  }

  public RSAPublicKey publicKey() {
    try {
      return (RSAPublicKey)
          KeyFactory.getInstance("RSA")
              .generatePublic(new RSAPublicKeySpec(key.getModulus(), key.getPublicExponent()));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every Java runtime has RSA", e);
    }
  }
}
