package dev.uncross.plumbing.http;

/** The paths under which both services' routes stand. */
public final class Routes {
  public static final String MARKET = "/api/markets/{marketId}";
  public static final String ACCOUNT = MARKET + "/accounts/{accountId}";

  /** Says how far the journal had come when a write was durable, or a read model was read. */
  public static final String POSITION_HEADER = "Journal-Position";

  private Routes() {}
}
