package dev.uncross.command.message.telling;

import dev.uncross.command.message.outbox.Draft;
import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.document.Fact;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.journal.Selection;
import dev.uncross.plumbing.message.Content;
import dev.uncross.plumbing.message.MessageKind;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.ApplicationEnd;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.offering.Offer;
import dev.uncross.shared.offering.OfferingEvent;
import dev.uncross.shared.offering.OfferingKind;
import java.util.List;
import org.springframework.stereotype.Component;

/**
 * Tells holders of an offering that they can apply to, and of an application that ended without
 * their asking. As for a round, what each was allotted is told once all of it is settled.
 */
@Component
record OfferingTeller(JournalReader journal) implements Teller {
  @Override
  public List<Class<?>> events() {
    return List.of(
        OfferingEvent.OfferingOpened.class,
        OfferingEvent.OfferingConcluded.class,
        AccountEvent.ApplicationEnded.class);
  }

  @Override
  public void tell(Event event, Telling telling) {
    if (event instanceof OfferingEvent.OfferingOpened opened) {
      Offer offer = opened.offer();
      telling.tellHolders(
          opened.marketId(),
          account ->
              offer.admits(account.accountId())
                  && (offer.kind() == OfferingKind.ISSUE || account.certificates() > 0),
          Draft.of(
              MessageKind.OFFERING,
              f ->
                  Content.of(
                          f,
                          f.say("offering." + offer.kind(), opened.offering()),
                          f.say("offering.lead." + offer.kind()))
                      .facts(Fact.of(offer, offer.closesAt(), f))
                      .then(f.say("message.OFFERING.next"))));
    } else if (event instanceof OfferingEvent.OfferingConcluded concluded) {
      allotments(concluded, telling);
    } else if (event instanceof AccountEvent.ApplicationEnded ended
        && ended.ground() != ApplicationEnd.WITHDRAWN) {
      telling.tell(
          event.stream(),
          Draft.of(
              MessageKind.APPLICATION_ENDED,
              f ->
                  Content.of(
                          f,
                          f.say("message.APPLICATION_ENDED", ended.offering()),
                          f.say("application." + ended.ground()))
                      .then(f.say("message.APPLICATION_ENDED.next"))));
    }
  }

  /** Only one offering of a market is under way at a time, so all since its outcome are its own. */
  private void allotments(OfferingEvent.OfferingConcluded concluded, Telling telling) {
    long end = telling.position();
    long outcome =
        journal
            .lastBefore(concluded.stream(), end, Selection.of(OfferingEvent.Outcome.class))
            .orElseThrow()
            .position();
    for (StoredEvent stored :
        journal.scan(
            outcome,
            end,
            Selection.of(AccountEvent.ApplicationSettled.class).inMarket(concluded.marketId()))) {
      var settled = (AccountEvent.ApplicationSettled) stored.decode();
      telling.of(stored.position(), settled.at());
      telling.tell(
          stored.stream(),
          MovementTeller.draftOf(settled.effect().orElseThrow(), null).orElseThrow());
    }
  }
}
