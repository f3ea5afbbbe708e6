package dev.uncross.plumbing.problem;

/** Why a request was refused. Clients match on these names. */
public enum Code {
  INVALID_REQUEST(400, "The request is unreadable, or a field is missing, unknown or out of range"),
  UNAUTHENTICATED(401, "A valid bearer token is needed"),
  FORBIDDEN(403, "The caller may not do this"),
  OWN_PROPOSAL(403, "Another operator must approve it"),
  NOT_FOUND(404, "There is no such thing"),
  METHOD_NOT_ALLOWED(405, "The route does not take this method"),
  NOT_ACCEPTABLE(406, "The answer is not available in the requested media type"),
  BOOK_CLOSED(409, "The book is not open"),
  OFFERING_CLOSED(409, "The offering has closed, or has been allotted"),
  ORDER_ALREADY_OPEN(409, "The account already has a valid order"),
  ORDER_NOT_OPEN(409, "The order is filled, cancelled or expired"),
  WRONG_PHASE(409, "This cannot be done at this stage"),
  ALREADY_EXISTS(409, "The id is taken"),
  MEMBER_TERMINATED(409, "The member has been terminated"),
  MARKET_SUSPENDED(409, "The market is suspended"),
  MEMBER_SUSPENDED(409, "The member is suspended"),
  ACCOUNT_FROZEN(409, "The account is frozen"),
  ACCOUNT_CLOSED(409, "The account is closed"),
  ACCOUNT_NOT_EMPTY(409, "The account still holds, owes or is owed something"),
  RETENTION_NOT_OVER(409, "The personal data must still be kept"),
  IBAN_IN_USE(409, "Another market has that account with the custodian"),
  CANNOT_REVOKE(409, "The round cannot be revoked, or not now"),
  FIGURES_CHANGED(409, "The write would now do something else than was proposed"),
  TOO_LARGE(413, "The body is past its size limit"),
  UNSUPPORTED_MEDIA_TYPE(415, "The body is not of a media type that the route reads"),
  LIMIT_ORDERS_ONLY(422, "An order needs a limit price"),
  INVALID_TICK(422, "The price is not a multiple of the tick"),
  OUTSIDE_COLLAR(422, "The limit is too far from the last price"),
  ORDER_TOO_LARGE(422, "The order's quantity or value is above the market's limit"),
  HOLDING_CAP(422, "The bid could lead to a larger holding than the market allows"),
  INSUFFICIENT_FUNDS(422, "The account has too little free cash"),
  INSUFFICIENT_CERTIFICATES(422, "The account has too few free certificates"),
  IBAN_MISMATCH(422, "The IBAN is not the account's contra IBAN"),
  NO_IBAN(422, "There is no IBAN to pay to"),
  MORE_THAN_ISSUED(422, "The accounts would hold more certificates than were issued"),
  NOTICE_TOO_SHORT(422, "A rule change needs 30 days' notice or an urgent ground"),
  IDEMPOTENCY_KEY_REUSED(422, "The idempotency key was used for another request"),
  INVALID_FILE(422, "The file cannot be imported"),
  TOO_MANY_REQUESTS(429, "The caller has too many requests under way, or sends orders too fast"),
  INTERNAL_ERROR(500, "The service met a fault of its own"),
  UNAVAILABLE(503, "The service cannot answer now");

  private final int status;
  private final String title;

  Code(int status, String title) {
    this.status = status;
    this.title = title;
  }

  public int status() {
    return status;
  }

  public String title() {
    return title;
  }
}
