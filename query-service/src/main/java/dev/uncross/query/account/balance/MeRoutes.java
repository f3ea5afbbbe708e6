package dev.uncross.query.account.balance;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.ISSUER;
import static dev.uncross.plumbing.access.Role.MEMBER;
import static dev.uncross.plumbing.access.Role.OPERATOR;
import static dev.uncross.plumbing.access.Role.PARTICIPANT;
import static dev.uncross.plumbing.access.Role.PERSON;

import dev.uncross.plumbing.access.AccountOwners;
import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.access.Caller;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Invitations")
record MeRoutes(AccountOwners owners) {

  /**
   * The actor is how the journal names the caller. The accounts are those whose participant it is.
   */
  record Me(String role, String actor, List<AccountOwners.AccountKey> accounts) {}

  @Operation(summary = "Who you are here, and which accounts are yours")
  @Allowed({OPERATOR, COMPLIANCE, MEMBER, PARTICIPANT, PERSON, ISSUER})
  @GetMapping("/api/me")
  Me me() {
    Caller caller = Caller.current();
    return new Me(caller.role().toString(), caller.actor(), owners.accountsOf(caller));
  }
}
