package dev.uncross.command.market.control;

import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.market.member.MemberCommand.ReinstateMember;
import dev.uncross.command.market.member.MemberState;
import dev.uncross.command.market.member.Members;
import dev.uncross.plumbing.access.Caller;
import org.springframework.stereotype.Component;

/** Ends a member's suspension. The orders that it cancelled stay cancelled. */
@Component
public class ReinstatingMember implements UseCase<ReinstatingMember.Request, MemberState> {
  private final Members members;

  ReinstatingMember(Members members) {
    this.members = members;
  }

  public record Request(String memberId) {}

  @Override
  public MemberState decide(Transaction transaction, Caller caller, Request request) {
    transaction.send(
        new ReinstateMember(
            members.in(transaction, request.memberId()).memberId(), transaction.now()));
    return members.in(transaction, request.memberId());
  }
}
