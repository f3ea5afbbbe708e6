package dev.uncross.shared.event;

import org.jspecify.annotations.Nullable;

/**
 * Stream names. Ids cannot contain a slash, so no two aggregates share a name, whatever their type.
 */
public final class Streams {
  public static final String MEMBERS = "member/";
  public static final String MARKETS = "market/";
  public static final String ACCOUNTS = "account/";
  public static final String NEWCOMERS = "newcomers/";
  public static final String APPROVALS = "venue/approvals/";

  private Streams() {}

  public static String member(String memberId) {
    return MEMBERS + memberId;
  }

  public static String market(String marketId) {
    return MARKETS + marketId;
  }

  public static String account(String marketId, String accountId) {
    return ACCOUNTS + marketId + "/" + accountId;
  }

  public static String settlement(String marketId, int round, int chunk) {
    return "settlement/" + marketId + "/" + round + "/" + chunk;
  }

  public static String entitlements(String marketId, int dividend, int chunk) {
    return "entitlements/" + marketId + "/" + dividend + "/" + chunk;
  }

  public static String offering(String marketId, int number) {
    return "offering/" + marketId + "/" + number;
  }

  public static String allotments(String marketId, int offering, int chunk) {
    return "allotments/" + marketId + "/" + offering + "/" + chunk;
  }

  public static String statements(String marketId) {
    return "statements/" + marketId;
  }

  /** The stream of a line and all alike ones: its id up to the hyphen. */
  public static String line(String marketId, String lineId) {
    int hyphen = lineId.indexOf('-');
    return "line/" + marketId + "/" + (hyphen < 0 ? lineId : lineId.substring(0, hyphen));
  }

  public static String payoutFile(String marketId, int file) {
    return "payouts/" + marketId + "/" + file;
  }

  public static String payment(String marketId, String paymentId) {
    return "payment/" + marketId + "/" + paymentId;
  }

  /** What happens at the custodian and is not about one line, payment or file. */
  public static String custody(String marketId) {
    return "custody/" + marketId;
  }

  public static String newcomers(String marketId) {
    return NEWCOMERS + marketId;
  }

  public static String announcements(String marketId) {
    return "announcements/" + marketId;
  }

  /** Mailings, files of letters and mail that came back. */
  public static String messages(String marketId) {
    return "messages/" + marketId;
  }

  public static String approval(String approvalId) {
    return APPROVALS + approvalId;
  }

  /** What the streams of an account's refused orders begin with. */
  public static String refusals(String marketId, String accountId) {
    return "refusal/" + marketId + "/" + accountId + "/";
  }

  /** The account or member whose stream this is. */
  public static String idIn(String stream) {
    return stream.substring(stream.lastIndexOf('/') + 1);
  }

  /** The market that a stream belongs to; null for those of a member or the venue. */
  public static @Nullable String marketOf(String stream) {
    if (stream.startsWith(MEMBERS) || stream.startsWith("venue/")) {
      return null;
    }
    int start = stream.indexOf('/') + 1;
    int end = stream.indexOf('/', start);
    return stream.substring(start, end < 0 ? stream.length() : end);
  }
}
