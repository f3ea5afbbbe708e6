package dev.uncross.command.market.member;

import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.command.machinery.http.Answer;
import dev.uncross.command.machinery.http.Writes;
import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.input.Identifiers;
import dev.uncross.command.market.member.MemberCommand.AdmitMember;
import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.http.Ids;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Members")
class MemberCommandRoutes {
  private final Writes writes;

  MemberCommandRoutes(Writes writes) {
    this.writes = writes;
  }

  record NewMember(String memberId, String name, @Nullable String lei) {
    NewMember {
      Ids.check("memberId", memberId);
      Check.text("name", name);
      if (lei != null) {
        Identifiers.lei("lei", lei);
      }
    }
  }

  @Operation(summary = "Admit a member")
  @Allowed(OPERATOR)
  @PostMapping("/api/members")
  @ResponseStatus(HttpStatus.CREATED)
  Answer<NewMember> admitMember(@RequestBody NewMember body) {
    return writes.commit(
        body,
        transaction -> {
          transaction.send(
              new AdmitMember(body.memberId(), body.name(), body.lei(), transaction.now()));
          return body;
        });
  }
}
