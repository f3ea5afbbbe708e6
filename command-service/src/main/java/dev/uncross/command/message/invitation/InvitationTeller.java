package dev.uncross.command.message.invitation;

import dev.uncross.command.message.outbox.Draft;
import dev.uncross.command.message.telling.Teller;
import dev.uncross.command.message.telling.Telling;
import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.journal.Selection;
import dev.uncross.plumbing.message.Content;
import dev.uncross.plumbing.message.Enclosure;
import dev.uncross.plumbing.message.MessageKind;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountEvent.InvitationIssued;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.message.MessageEvent.InvitationsMailed;
import java.util.List;
import java.util.Set;
import org.springframework.stereotype.Component;

/**
 * Sends a mailing's invitations, and holds back one that has been used, ended or replaced before it
 * went out.
 */
@Component
record InvitationTeller(JournalReader journal) implements Teller {
  private static final String UNSENT = "unsent invitations";

  private record Unsent(Set<String> owners) {}

  @Override
  public List<Class<?>> events() {
    return List.of(InvitationsMailed.class, AccountEvent.Access.class);
  }

  @Override
  public void tell(Event event, Telling telling) {
    if (event instanceof AccountEvent.Access) {
      if (telling
          .remember(
              UNSENT,
              Unsent.class,
              () -> new Unsent(telling.outbox().waitingFor(MessageKind.INVITATION)))
          .owners()
          .contains(event.stream())) {
        telling.outbox().stop(event.stream(), MessageKind.INVITATION);
      }
    } else if (event instanceof InvitationsMailed mailed) {
      telling.forget(UNSENT);
      long last = telling.position() - 1;
      String subject =
          mailed.reminder() ? "message.reminder.subject" : "message.INVITATION.subject";
      for (StoredEvent stored :
          journal.scan(last - mailed.invitations(), last, Selection.EVERYTHING)) {
        var invitation = (InvitationIssued) stored.decode();
        telling.tell(
            stored.stream(),
            Draft.of(
                    MessageKind.INVITATION,
                    f ->
                        Content.of(f, f.say(subject), f.say("message.INVITATION"))
                            .then(
                                f.say(
                                    "message.INVITATION.next",
                                    f.day(Amsterdam.dateOf(invitation.expiresAt()).minusDays(1)))))
                .enclosing(Enclosure.Type.INVITATION, invitation.codeRef()));
      }
    }
  }
}
