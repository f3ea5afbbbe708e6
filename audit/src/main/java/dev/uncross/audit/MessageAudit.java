package dev.uncross.audit;

import dev.uncross.shared.account.AccountEvent.InvitationIssued;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.message.MessageEvent.AnnouncementEvent;
import dev.uncross.shared.message.MessageEvent.AnnouncementPublished;
import dev.uncross.shared.message.MessageEvent.AnnouncementWithdrawn;
import dev.uncross.shared.message.MessageEvent.EmailBounced;
import dev.uncross.shared.message.MessageEvent.InvitationsMailed;
import dev.uncross.shared.message.MessageEvent.LetterFileCreated;
import java.util.HashSet;
import java.util.Set;

/**
 * Checks that announcements and files of letters are numbered in turn, and that a mailing follows
 * its invitations.
 */
final class MessageAudit {
  private static final String RULE = "1.6(5)";

  private final MarketAudit market;
  private final Findings findings;
  private final Set<Integer> standing = new HashSet<>();
  private int announcements;
  private int letterFiles;

  /** The invitations that were stored one after another, up to the position of the last. */
  private int invitations;

  private long lastInvitation;

  MessageAudit(MarketAudit market) {
    this.market = market;
    this.findings = market.findings;
  }

  void accept(Event event) {
    if (event instanceof InvitationIssued) {
      invitations = invitationsJustBefore() + 1;
      lastInvitation = findings.position();
    } else if (event instanceof InvitationsMailed mailed) {
      if (mailed.invitations() < 1 || mailed.invitations() > invitationsJustBefore()) {
        findings.add(
            RULE,
            "the invitations that are mailed",
            "1 to " + invitationsJustBefore(),
            mailed.invitations());
      }
    } else if (event instanceof AnnouncementPublished published) {
      findings.same(RULE, "the announcement's number", ++announcements, published.announcement());
      standing.add(published.announcement());
    } else if (event instanceof AnnouncementEvent later) {
      findings.same(
          RULE,
          "whether announcement " + later.announcement() + " stands",
          true,
          later instanceof AnnouncementWithdrawn
              ? standing.remove(later.announcement())
              : standing.contains(later.announcement()));
    } else if (event instanceof LetterFileCreated file) {
      findings.same(RULE, "the number of a file of letters", ++letterFiles, file.file());
      findings.same(RULE, "whether a file has letters", true, file.letters() > 0);
    } else if (event instanceof EmailBounced bounced) {
      findings.same(
          RULE,
          "whether the holder of account " + bounced.accountId() + " is erased",
          false,
          market.account(bounced.accountId()).erased);
      findings.same(
          RULE,
          "whether mail came back before it was sent",
          false,
          bounced.since().isAfter(Sums.day(bounced.at())));
    }
  }

  private int invitationsJustBefore() {
    return lastInvitation == findings.position() - 1 ? invitations : 0;
  }
}
