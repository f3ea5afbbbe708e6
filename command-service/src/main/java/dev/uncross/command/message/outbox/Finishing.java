package dev.uncross.command.message.outbox;

import static java.util.Objects.requireNonNull;

import dev.uncross.command.register.invitation.InvitationCodes;
import dev.uncross.plumbing.document.InvoicePdf;
import dev.uncross.plumbing.document.IssuedInvoice;
import dev.uncross.plumbing.document.IssuedInvoices;
import dev.uncross.plumbing.document.OperatorDetails;
import dev.uncross.plumbing.document.PeriodStatements;
import dev.uncross.plumbing.document.StatementPdf;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.keys.CheckpointKeys;
import dev.uncross.plumbing.keys.Signer;
import dev.uncross.plumbing.message.Content;
import dev.uncross.plumbing.message.Enclosure;
import dev.uncross.plumbing.message.MessageKind;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.text.Formats;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketEvent.MarketCreated;
import dev.uncross.shared.venue.VenueDetails;
import java.util.HexFormat;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Adds to a stored message what is not stored with it: names, its link, a code and a document. */
@Component
public record Finishing(
    JournalReader journal,
    PersonalData personalData,
    OperatorDetails operator,
    IssuedInvoices invoices,
    PeriodStatements statements,
    CheckpointKeys keys,
    MailSetup setup) {

  /**
   * Empty if it can no longer be sent: its reader has been erased, or its code came from a signing
   * key that has been replaced.
   */
  public Optional<Finished> of(StoredMessage message) {
    Recipient to = message.to();
    Holder reader = personalData.find(to.holderRef()).map(Holder::parse).orElse(null);
    Enclosure enclosure = message.enclosure();
    Optional<String> code =
        enclosure != null && enclosure.enclosedType() == Enclosure.Type.INVITATION
            ? personalData
                .find(enclosure.enclosedId())
                .flatMap(
                    seed ->
                        new InvitationCodes(keys.signer(), seed)
                            .find(to.owner(), enclosure.enclosedId()))
            : Optional.empty();
    if (reader == null || (message.kind() == MessageKind.INVITATION && code.isEmpty())) {
      return Optional.empty();
    }
    Content content = message.content();
    Formats f = Formats.in(content.language());
    VenueDetails venue = operator.current();
    MarketCreated market =
        to.marketId() == null
            ? null
            : (MarketCreated) journal.first(Streams.market(to.marketId())).orElseThrow().decode();
    return Optional.of(
        new Finished(
            message,
            content,
            reader,
            venue,
            market == null ? content.subject() : market.name() + " – " + content.subject(),
            market == null || to.isMember()
                ? null
                : f.say("account.in", Streams.idIn(to.owner()), market.name()),
            link(message, content, code.orElse(null)).orElse(null),
            enclosure == null
                ? null
                : attachment(
                    message,
                    enclosure,
                    new StatementPdf.Heading(
                        venue,
                        requireNonNull(market).name(),
                        market.isin(),
                        Streams.idIn(to.owner()),
                        reader),
                    f)));
  }

  /** What proves that somebody has read a mail to an address. Only the signing key gives it. */
  public static String confirmationCode(Signer key, String accountStream, String emailId) {
    return HexFormat.of()
        .formatHex(
            key.derive(String.join("\n", "uncross e-mail address", accountStream, emailId)), 0, 16);
  }

  private Optional<Finished.Link> link(
      StoredMessage message, Content content, @Nullable String invitationCode) {
    Formats f = Formats.in(content.language());
    Recipient to = message.to();
    String label;
    String path;
    if (invitationCode != null) {
      label = "mail.join";
      path = "/tasks/link?code=" + invitationCode + "&lang=" + f.language();
    } else if (message.kind() == MessageKind.EMAIL_CONFIRMATION) {
      label = "mail.confirm";
      path =
          "/confirm-email?market=%s&account=%s&code=%s&lang=%s"
              .formatted(
                  to.marketId(),
                  Streams.idIn(to.owner()),
                  confirmationCode(
                      keys.signer(), to.owner(), requireNonNull(message.enclosure()).enclosedId()),
                  f.language());
    } else {
      label = content.path() == null ? "mail.account" : "mail.page";
      path = content.path() == null ? to.page() : content.path() + "?lang=" + f.language();
    }
    return setup.urlOf(path).map(url -> new Finished.Link(f.say(label), url, invitationCode));
  }

  private Finished.@Nullable Attachment attachment(
      StoredMessage message, Enclosure enclosure, StatementPdf.Heading heading, Formats f) {
    return switch (enclosure.enclosedType()) {
      case INVOICE -> {
        IssuedInvoice issued = invoices.issuedBy(journal.at(message.position()));
        yield new Finished.Attachment(
            "invoice-" + issued.id() + ".pdf",
            issued.title() + " " + issued.id(),
            issued.holder().language(),
            sheet -> InvoicePdf.addTo(sheet, issued));
      }
      case STATEMENT ->
          new Finished.Attachment(
              "statement-" + enclosure.lastDay() + ".pdf",
              f.say("statement.title"),
              f.language(),
              sheet ->
                  StatementPdf.addTo(
                      sheet,
                      statements.of(
                          PeriodStatements.Start.of(message.to().owner()),
                          enclosure.firstDay(),
                          enclosure.lastDay(),
                          f),
                      heading,
                      f));
      case INVITATION, CONFIRMATION -> null;
    };
  }
}
