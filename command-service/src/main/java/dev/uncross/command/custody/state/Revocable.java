package dev.uncross.command.custody.state;

import static java.util.stream.Collectors.toMap;

import dev.uncross.format.Excerpt;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.account.AccountEvent.Correction;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.custody.CustodyBook;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What a round and an offering both need before they can be revoked. */
public final class Revocable {
  private Revocable() {}

  public static Refusal cannot(String why) {
    return new Refusal(Code.CANNOT_REVOKE, why);
  }

  /**
   * {@code what} is "round" or "offering". It moved holdings at this position, counting from that
   * time.
   */
  public static void requireNoDividendOn(
      String what, CustodyBook book, long position, Instant countsFrom) {
    List<String> resting = book.dividendsCounting(position, countsFrom);
    if (!resting.isEmpty()) {
      throw cannot(
          "Dividend %s was recorded on the holdings after this %s. Cancel it first, and declare it again afterwards with the same recordAt."
              .formatted(Excerpt.ofList(resting), what));
    }
  }

  public static void requireStillHeld(
      Stream<AccountState> accounts, List<? extends Correction> planned) {
    Map<String, Long> held =
        accounts.collect(toMap(AccountState::accountId, AccountState::certificates));
    List<String> lacking =
        planned.stream()
            .filter(undo -> held.getOrDefault(undo.accountId(), 0L) + undo.certificatesChange() < 0)
            .map(
                undo ->
                    "%s (bought %s, holds %s)"
                        .formatted(
                            undo.accountId(),
                            -undo.certificatesChange(),
                            held.get(undo.accountId())))
            .toList();
    if (!lacking.isEmpty()) {
      throw cannot(
          "Some buyers no longer hold the certificates: "
              + Excerpt.ofList(lacking)
              + ". Undo what took them first, such as a transfer or a correction.");
    }
  }
}
