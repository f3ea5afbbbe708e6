package dev.uncross.command.message.telling;

import static java.util.Objects.requireNonNull;

import dev.uncross.command.message.outbox.Draft;
import dev.uncross.command.message.outbox.Recipient;
import dev.uncross.plumbing.document.IssuedInvoices;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.message.Content;
import dev.uncross.plumbing.message.Enclosure;
import dev.uncross.plumbing.message.MessageKind;
import dev.uncross.plumbing.personal.Email;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.text.Formats;
import dev.uncross.shared.account.AccountEvent.AccountFrozen;
import dev.uncross.shared.account.AccountEvent.AccountUnfrozen;
import dev.uncross.shared.account.AccountEvent.ContraIbanChanged;
import dev.uncross.shared.account.AccountEvent.HolderChanged;
import dev.uncross.shared.account.AccountEvent.PersonalDataErased;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.member.MemberEvent.MemberContactSet;
import dev.uncross.shared.message.MessageEvent.EmailBounced;
import java.util.List;
import java.util.Objects;
import org.springframework.stereotype.Component;

/**
 * Tells of what changes where a holder's money or messages go, and has the messages that wait
 * follow such a change.
 */
@Component
record DetailsTeller(JournalReader journal, PersonalData personalData) implements Teller {
  @Override
  public List<Class<?>> events() {
    return List.of(
        HolderChanged.class,
        ContraIbanChanged.class,
        AccountFrozen.class,
        AccountUnfrozen.class,
        PersonalDataErased.class,
        EmailBounced.class,
        MemberContactSet.class);
  }

  @Override
  public void tell(Event event, Telling telling) {
    String stream = event.stream();
    if (event instanceof HolderChanged changed) {
      telling.outbox().readdress(stream, requireNonNull(telling.account(stream).holderRef()));
      String oldRef = IssuedInvoices.holderRefBefore(journal, stream, telling.position());
      personalData
          .holder(oldRef)
          .ifPresent(
              old ->
                  personalData
                      .holder(changed.holderRef())
                      .ifPresent(holder -> holderChanged(changed, oldRef, old, holder, telling)));
    } else if (event instanceof ContraIbanChanged changed) {
      String iban = telling.note(changed.ibanRef());
      telling.tell(
          stream,
          Draft.of(
              MessageKind.IBAN_CHANGED,
              f -> alert(f, "message.IBAN_CHANGED").fact("IBAN", f.iban(iban))));
    } else if (event instanceof AccountFrozen || event instanceof AccountUnfrozen) {
      // Without the reason, which may be a seizure or a suspicion.
      String key = event instanceof AccountFrozen ? "message.frozen" : "message.unfrozen";
      telling.tell(
          stream,
          Draft.of(MessageKind.FREEZE, f -> Content.of(f, f.say(key + ".subject"), f.say(key))));
    } else if (event instanceof PersonalDataErased) {
      telling.outbox().erase(stream);
    } else if (event instanceof MemberContactSet set) {
      telling.outbox().readdress(stream, set.contactRef());
    } else if (event instanceof EmailBounced bounced) {
      String account = Streams.account(bounced.marketId(), bounced.accountId());
      String ref = IssuedInvoices.holderRefBefore(journal, account, telling.position());
      personalData
          .holder(ref)
          .map(Holder::email)
          .ifPresent(
              email ->
                  telling
                      .outbox()
                      .bounce(
                          account, ref, email, Amsterdam.startOf(bounced.since()), bounced.at()));
    }
  }

  private static void holderChanged(
      HolderChanged changed, String oldRef, Holder old, Holder holder, Telling telling) {
    Recipient now = telling.account(changed.stream());
    Email.Unconfirmed given = holder.unconfirmed();
    if (given != null && !given.equals(old.unconfirmed())) {
      String address = given.email().address();
      telling.tell(
          now.knownBy(changed.holderRef()),
          Draft.of(
                  MessageKind.EMAIL_CONFIRMATION,
                  f ->
                      Content.of(
                              f,
                              f.say("message.EMAIL_CONFIRMATION.subject"),
                              f.say("message.EMAIL_CONFIRMATION", address))
                          .then(
                              f.say("message.EMAIL_CONFIRMATION.next", f.time(given.expiresAt()))))
              .enclosing(Enclosure.Type.CONFIRMATION, given.email().id()));
      if (old.email() != null && !address.equals(old.emailAddress())) {
        telling.tell(
            now.knownBy(oldRef),
            Draft.of(
                MessageKind.EMAIL_CHANGED,
                f ->
                    alert(f, "message.emailAsked")
                        .fact(f.say("details.email"), given.email().masked())));
      }
    }
    if (!Objects.equals(old.emailAddress(), holder.emailAddress())) {
      // Whoever did not make the change must hear of it where they were reached until now.
      telling.tell(
          old.email() != null || old.address() != null ? now.knownBy(oldRef) : now,
          Draft.of(
              MessageKind.EMAIL_CHANGED,
              f ->
                  alert(f, "message.EMAIL_CHANGED")
                      .fact(
                          f.say("details.email"),
                          holder.email() == null ? f.say("word.none") : holder.email().masked())));
    }
    if (!Objects.equals(old.address(), holder.address())) {
      telling.tell(
          now,
          Draft.of(
              MessageKind.ADDRESS_CHANGED,
              f ->
                  alert(f, "message.ADDRESS_CHANGED")
                      .fact(f.say("details.address"), f.address(holder.address()))));
    }
  }

  private static Content alert(Formats f, String key) {
    return Content.of(f, f.say(key + ".subject"), f.say(key)).then(f.say("message.notYou"));
  }
}
