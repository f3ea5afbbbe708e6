package dev.uncross.plumbing.access;

import org.jspecify.annotations.Nullable;

/** What a session rests on. One that began with a pasted token has only the first. */
public record SessionTokens(String access, @Nullable String refresh, @Nullable String id) {
  public static SessionTokens only(String access) {
    return new SessionTokens(access, null, null);
  }

  @Override
  public String toString() {
    return "SessionTokens";
  }
}
