package dev.uncross.query.message.inbox;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.MEMBER;
import static dev.uncross.plumbing.access.Role.OPERATOR;
import static dev.uncross.plumbing.access.Role.PARTICIPANT;

import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Messages")
record InboxRoutes(InboxQueries inboxes, OutboxQueries outbox) {

  @Operation(summary = "List an account's messages, and how far each has come")
  @Allowed({OPERATOR, COMPLIANCE, MEMBER, PARTICIPANT})
  @GetMapping(Routes.ACCOUNT + "/messages")
  Listing<InboxQueries.MessageView> messages(
      @PathVariable String marketId, @PathVariable String accountId, Paging paging) {
    return inboxes.ofAccount(marketId, accountId, paging);
  }

  @Operation(summary = "List a member's own messages")
  @Allowed({OPERATOR, COMPLIANCE, MEMBER})
  @GetMapping("/api/members/{memberId}/messages")
  Listing<InboxQueries.MessageView> memberMessages(@PathVariable String memberId, Paging paging) {
    return inboxes.ofMember(memberId, paging);
  }

  @Operation(summary = "List the files of letters that have been made")
  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(Routes.MARKET + "/letter-files")
  Listing<OutboxQueries.LetterFile> letterFiles(@PathVariable String marketId, Paging paging) {
    return outbox.letterFiles(marketId, paging);
  }
}
