package dev.uncross.command.message.announcement;

import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.Personal;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.message.announcement.Announcements.ChangedAnnouncement;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.shared.message.MessageEvent.AnnouncementWithdrawn;
import org.springframework.stereotype.Component;

/**
 * Withdraws an announcement. What has not gone out of it stays unsent, and every holder is told.
 */
@Component
public record WithdrawingAnnouncement(Announcements announcements)
    implements UseCase<WithdrawingAnnouncement.Request, ChangedAnnouncement> {
  public record Request(String marketId, int number, String reason) implements Personal {}

  @Override
  public ChangedAnnouncement decide(Transaction transaction, Caller caller, Request request) {
    announcements.standing(transaction, request.marketId(), request.number());
    transaction.record(
        new AnnouncementWithdrawn(
            request.marketId(),
            request.number(),
            Announcements.keep(transaction, request.marketId(), request.reason()),
            transaction.now()));
    return new ChangedAnnouncement(request.number(), null);
  }
}
