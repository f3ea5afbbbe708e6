package dev.uncross.command.register.issue;

import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.market.state.MarketCommand.Note;
import dev.uncross.command.market.state.Markets;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketEvent.IssuedCertificatesSet;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Says how many certificates exist. It cannot be fewer than the accounts hold. */
@Component
public class SettingIssuedCertificates
    implements UseCase.Approved<
        SettingIssuedCertificates.Request, SettingIssuedCertificates.IssuedCertificates> {

  private final Markets markets;
  private final Issue issue;

  SettingIssuedCertificates(Markets markets, Issue issue) {
    this.markets = markets;
    this.issue = issue;
  }

  public record Request(String marketId, NewIssue issued) {}

  public record NewIssue(long certificates, @Nullable String reason) {
    public NewIssue {
      Check.issued("certificates", certificates);
      Check.optionalText("reason", reason);
    }
  }

  public record IssuedCertificates(long certificates, long held) {}

  @Override
  public IssuedCertificates decide(Transaction transaction, Caller caller, Request request) {
    String marketId = request.marketId();
    String reasonRef =
        Vault.of(transaction).note(Streams.market(marketId), request.issued().reason());
    markets.send(
        transaction,
        new Note(
            new IssuedCertificatesSet(
                marketId, request.issued().certificates(), reasonRef, transaction.now())));
    issue.requireWithin(transaction, marketId);
    return new IssuedCertificates(
        request.issued().certificates(), issue.held(transaction, marketId));
  }
}
