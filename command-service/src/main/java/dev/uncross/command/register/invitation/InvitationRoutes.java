package dev.uncross.command.register.invitation;

import static dev.uncross.plumbing.access.Role.MEMBER;
import static dev.uncross.plumbing.access.Role.OPERATOR;
import static dev.uncross.plumbing.access.Role.PERSON;
import static java.util.Objects.requireNonNullElse;

import dev.uncross.command.machinery.http.Answer;
import dev.uncross.command.machinery.http.Writes;
import dev.uncross.plumbing.access.AccountOwners;
import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.http.Csv;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.plumbing.personal.Address;
import dev.uncross.shared.calendar.Amsterdam;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Invitations")
record InvitationRoutes(
    Writes writes, Inviting inviting, Linking linking, Unlinking unlinking, Letters letters) {

  /** What a mailing's dry run says. */
  record Mailing(int invitations, Instant expiresAt) {}

  @Operation(summary = "Invite an account's holder, in place of any earlier invitation")
  @Allowed({OPERATOR, MEMBER})
  @PostMapping(Routes.ACCOUNT + "/invitations")
  @ResponseStatus(HttpStatus.CREATED)
  Answer<Letters.Invitation> invite(@PathVariable String marketId, @PathVariable String accountId) {
    Answer<Inviting.Invited> answer =
        writes.run(inviting, new Inviting.Request(marketId, accountId, false));
    Inviting.Invited invited = answer.read(Inviting.Invited.class);
    return answer.showing(
        new Letters.Invitation(
            writes.isDryRun() ? null : letters.codes(invited, answer.position()).get(accountId),
            invited.expiresAt()));
  }

  @Operation(
      summary =
          "Invite every holder who has no link or invitation, and get their codes as CSV; a dry run counts them")
  @Allowed(OPERATOR)
  @PostMapping(Routes.MARKET + "/invitation-files")
  @Nullable Answer<Mailing> inviteAll(
      @PathVariable String marketId,
      @RequestParam(defaultValue = "false") boolean renew,
      HttpServletResponse response)
      throws IOException {
    Answer<Inviting.Invited> answer =
        writes.run(inviting, new Inviting.Request(marketId, null, renew), renew);
    Inviting.Invited invited = answer.read(Inviting.Invited.class);
    if (writes.isDryRun()) {
      return answer.showing(new Mailing(invited.invitations(), invited.expiresAt()));
    }
    List<Letters.Letter> all = letters.letters(marketId, invited, answer.position());
    Csv csv =
        Csv.download(
            response,
            marketId + "-invitations.csv",
            "account",
            "name",
            "street",
            "postalCode",
            "city",
            "country",
            "language",
            "code",
            "validThrough");
    for (Letters.Letter letter : all) {
      Address address = requireNonNullElse(letter.holder().address(), new Address("", "", "", ""));
      csv.row(
          letter.accountId(),
          letter.holder().name(),
          address.street(),
          address.postalCode(),
          address.city(),
          address.country(),
          letter.holder().language(),
          letter.code(),
          Amsterdam.dateOf(invited.expiresAt()).minusDays(1));
    }
    csv.finish();
    return null;
  }

  @Operation(summary = "Use an invitation, and be its account's participant from then on")
  @Allowed(PERSON)
  @PostMapping("/api/me/accounts")
  @ResponseStatus(HttpStatus.CREATED)
  Answer<AccountOwners.AccountKey> link(@RequestBody Linking.InvitationCode body) {
    return writes.run(linking, body, body);
  }

  @Operation(summary = "End an account's link, and void its invitation")
  @Allowed({OPERATOR, MEMBER})
  @DeleteMapping(Routes.ACCOUNT + "/link")
  Answer<AccountOwners.AccountKey> unlink(
      @PathVariable String marketId, @PathVariable String accountId) {
    return writes.run(unlinking, new AccountOwners.AccountKey(marketId, accountId));
  }
}
