package dev.uncross.plumbing.access;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What a token is for. An issuer signs them all with one key, and may give them all one audience.
 */
enum TokenKind {
  ACCESS,
  ID,
  LOGOUT,
  REFRESH;

  private static final String LOGOUT_EVENT = "http://schemas.openid.net/event/backchannel-logout";

  /** A token that bears no mark of another kind counts as an access token. */
  static TokenKind of(Map<String, Object> header, Map<String, Object> claims) {
    if (claims.get("events") instanceof Map<?, ?> events && events.containsKey(LOGOUT_EVENT)) {
      return LOGOUT;
    }
    // By RFC 9068, by Keycloak and by Cognito.
    List<String> says =
        Stream.of(header.get("typ"), claims.get("typ"), claims.get("token_use"))
            .map(type -> String.valueOf(type).toLowerCase(Locale.ROOT))
            .toList();
    if (says.contains("refresh") || says.contains("offline")) {
      return REFRESH;
    } else if (Stream.of("at+jwt", "application/at+jwt", "bearer", "access")
        .anyMatch(says::contains)) {
      return ACCESS;
    }
    // Some issuers repeat the nonce in an access token, but none puts scopes into an ID token.
    boolean idByItsClaims =
        claims.containsKey("at_hash")
            || claims.containsKey("c_hash")
            || (claims.containsKey("nonce")
                && !claims.containsKey("scp")
                && !claims.containsKey("scope"));
    // Entra ID names the client in each access token. A renewed ID token of its has no other mark.
    boolean idOfEntra =
        claims.containsKey("tid")
            && claims.containsKey("ver")
            && Stream.of("azp", "appid", "scp").noneMatch(claims::containsKey);
    return says.contains("id") || idByItsClaims || idOfEntra ? ID : ACCESS;
  }
}
