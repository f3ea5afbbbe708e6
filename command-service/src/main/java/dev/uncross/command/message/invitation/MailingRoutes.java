package dev.uncross.command.message.invitation;

import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.command.machinery.http.Answer;
import dev.uncross.command.machinery.http.Writes;
import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.http.Routes;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Invitations")
record MailingRoutes(Writes writes, MailingInvitations mailing) {

  @Operation(
      summary =
          "Send an invitation to every holder who has none, or remind all who have not joined")
  @Allowed(OPERATOR)
  @PostMapping(Routes.MARKET + "/invitation-mailings")
  @ResponseStatus(HttpStatus.CREATED)
  Answer<MailingInvitations.MailedInvitations> mailInvitations(
      @PathVariable String marketId, @RequestBody MailingInvitations.NewMailing body) {
    return writes.run(mailing, new MailingInvitations.Request(marketId, null, body), body);
  }

  @Operation(summary = "Send one holder an invitation, by e-mail or else by letter")
  @Allowed(OPERATOR)
  @PostMapping(Routes.ACCOUNT + "/invitation-mailings")
  @ResponseStatus(HttpStatus.CREATED)
  Answer<MailingInvitations.MailedInvitations> mailInvitation(
      @PathVariable String marketId, @PathVariable String accountId) {
    return writes.run(
        mailing,
        new MailingInvitations.Request(
            marketId, accountId, new MailingInvitations.NewMailing(false, true)));
  }
}
