package dev.uncross.command.market.member;

import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.input.Identifiers;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.market.member.MemberCommand.AdmitMember;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.id.Ids;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Admits a broker to the venue. */
@Component
public class AdmittingMember
    implements UseCase<AdmittingMember.NewMember, AdmittingMember.NewMember> {

  public record NewMember(String memberId, String name, @Nullable String lei) {
    public NewMember {
      Ids.check("memberId", memberId);
      Check.text("name", name);
      if (lei != null) {
        Identifiers.lei("lei", lei);
      }
    }
  }

  @Override
  public NewMember decide(Transaction transaction, Caller caller, NewMember request) {
    transaction.send(
        new AdmitMember(request.memberId(), request.name(), request.lei(), transaction.now()));
    return request;
  }
}
