package dev.uncross.plumbing.http;

import jakarta.servlet.http.HttpServletRequest;

/** The paths under which both services' routes stand. */
public final class Routes {
  public static final String MARKET = "/api/markets/{marketId}";
  public static final String ACCOUNT = MARKET + "/accounts/{accountId}";
  public static final String MEMBER = MARKET + "/members/{memberId}";

  /** The page and the write behind a link in an e-mail, which is their only authority. */
  public static final String UNSUBSCRIBE = "/unsubscribe";

  /** Says how far the journal had come when a write was durable, or a read model was read. */
  public static final String POSITION_HEADER = "Journal-Position";

  private Routes() {}

  /** Goes by the decoded path, as routing does, so that no escape gets a request around a limit. */
  public static boolean isApi(HttpServletRequest request) {
    return request.getServletPath().startsWith("/api/");
  }
}
