package dev.uncross.plumbing.access;

import dev.uncross.plumbing.problem.Refusal;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads whom a token speaks for, in whichever way the settings say that its issuer writes that. */
record Claims(AuthSettings settings, Map<String, Object> claims) {
  Caller callerWith(String subject) {
    return new Caller(
        role(),
        subject,
        text(settings.memberIdClaim()),
        text(settings.marketIdClaim()),
        text(settings.accountIdClaim()));
  }

  /** A list may hold roles that mean nothing here, but only one that does. */
  private Role role() {
    Object claim = at(claims, settings.roleClaim());
    Collection<?> names =
        claim instanceof Collection<?> list ? list : Stream.ofNullable(claim).toList();
    List<Role> roles =
        Stream.of(Role.values())
            .filter(
                role ->
                    settings.roleNames().getOrDefault(role, List.of(role.toString())).stream()
                        .anyMatch(names::contains))
            .toList();
    if (roles.size() > 1) {
      throw Refusal.invalid("It has the roles " + roles + ", and may have only one.");
    } else if (roles.isEmpty() && claim != null && !(claim instanceof Collection)) {
      throw Refusal.invalid("Its role is not one of this venue's.");
    }
    return roles.isEmpty() ? Role.PERSON : roles.get(0);
  }

  /** Some issuers put a single value in a list. */
  private @Nullable String text(String path) {
    Object value = at(claims, path);
    return Objects.toString(
        value instanceof List<?> list && list.size() == 1 ? list.get(0) : value, null);
  }

  /** A name may itself hold dots, as a namespaced one does. */
  private static @Nullable Object at(Map<?, ?> object, String path) {
    if (object.containsKey(path)) {
      return object.get(path);
    }
    for (int dot = path.indexOf('.'); dot >= 0; dot = path.indexOf('.', dot + 1)) {
      if (object.get(path.substring(0, dot)) instanceof Map<?, ?> inner) {
        return at(inner, path.substring(dot + 1));
      }
    }
    return null;
  }
}
