package dev.uncross.command.oversight.surveillance;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.command.machinery.usecase.Personal;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.format.Chain;
import dev.uncross.format.Json;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.database.Columns;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.plumbing.view.Alert;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.venue.VenueEvent.AlertReviewed;
import java.time.Instant;
import java.util.HexFormat;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/**
 * Keeps what compliance made of an alert. A later review takes the place of an earlier one, which
 * stays on record.
 */
@Component
public class ReviewingAlert
    implements UseCase<ReviewingAlert.Request, ReviewingAlert.ReviewedAlert> {
  private final JdbcOperations jdbc;

  private final AccountCache accounts;

  ReviewingAlert(JdbcOperations jdbc, AccountCache accounts) {
    this.jdbc = jdbc;
    this.accounts = accounts;
  }

  private record Found(String body, int reviews) {}

  public record Request(String marketId, String alertId, NewReview review) implements Personal {}

  public record NewReview(Alert.Outcome outcome, String note) {
    public NewReview {
      note = Check.prose("note", note);
    }
  }

  public record ReviewedAlert(String alertId, Alert.Outcome status) {}

  @Override
  public ReviewedAlert decide(Transaction transaction, Caller caller, Request request) {
    // So that two reviews cannot both be the latest.
    transaction.requireExclusive();
    long alert =
        request.alertId().matches("[1-9][0-9]{0,17}") ? Long.parseLong(request.alertId()) : 0;
    Found found =
        jdbc
            .query(
                "select body, (select count(*)::int from personal.review r where (r.market_id, r.alert) = (a.market_id, a.number)) as reviews from personal.alert a where market_id = ? and number = ?",
                Columns.of(Found.class),
                request.marketId(),
                alert)
            .stream()
            .findAny()
            .orElseThrow(
                () ->
                    Refusal.notFound(
                        "Alert " + request.alertId() + " in market " + request.marketId()));
    NewReview review = request.review();
    Instant now = transaction.now();
    String salt = Ids.compact();
    String digest =
        HexFormat.of()
            .formatHex(
                Chain.sha256()
                    .digest(
                        String.join(
                                "\n",
                                salt,
                                request.marketId(),
                                request.alertId(),
                                review.outcome().name(),
                                review.note())
                            .getBytes(UTF_8)));
    String noteRef = Vault.of(transaction).keep(request.owner(now), Vault.Kind.NOTE, review.note());
    // A copy lasts as long as each account that it is about.
    for (String accountId : Json.STORED.readValue(found.body(), Alert.class).accountIds()) {
      String owner = Streams.account(request.marketId(), accountId);
      if (!accounts.in(transaction, request.marketId(), accountId).erased()) {
        Vault.of(transaction).keepPointer(noteRef + "/" + accountId, owner, review.note());
      }
    }
    transaction.record(new AlertReviewed(digest, now));
    transaction.alsoWrite(
        session ->
            session.update(
                "insert into personal.review values (?, ?, ?, ?, ?, ?, ?::timestamptz, ?, ?)",
                request.marketId(),
                alert,
                found.reviews() + 1,
                review.outcome().name(),
                noteRef,
                caller.actor(),
                now.toString(),
                salt,
                digest));
    return new ReviewedAlert(request.alertId(), review.outcome());
  }
}
