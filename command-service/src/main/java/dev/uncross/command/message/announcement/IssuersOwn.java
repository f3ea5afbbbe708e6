package dev.uncross.command.message.announcement;

import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.Lookout;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.message.MessageEvent;
import org.springframework.stereotype.Component;

/** Keeps an issuer from changing or withdrawing what the operator has announced. */
@Component
record IssuersOwn(JournalReader journal) implements Lookout {
  @Override
  public void look(Transaction transaction, Caller caller) {
    if (caller.role() != Role.ISSUER) {
      return;
    }
    for (Event event : transaction.staged()) {
      if (event instanceof MessageEvent.AnnouncementEvent change
          && journal.stream(event.stream()).stream()
              .anyMatch(
                  stored ->
                      !stored.actor().startsWith(Role.ISSUER + ":")
                          && stored.decode() instanceof MessageEvent.AnnouncementPublished first
                          && first.announcement() == change.announcement())) {
        throw new Refusal(
            Code.FORBIDDEN, "Announcement " + change.announcement() + " is the operator's.");
      }
    }
  }
}
