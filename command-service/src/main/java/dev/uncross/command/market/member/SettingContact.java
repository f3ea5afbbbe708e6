package dev.uncross.command.market.member;

import dev.uncross.command.machinery.input.HolderDetails;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.command.machinery.usecase.Personal;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.market.member.MemberCommand.SetContact;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.personal.Address;
import dev.uncross.plumbing.personal.EmailAddresses;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.shared.event.Streams;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Says where a member's messages go, in place of what was said before. */
@Component
public class SettingContact implements UseCase<SettingContact.Request, SettingContact.ContactSet> {
  private final Members members;

  SettingContact(Members members) {
    this.members = members;
  }

  public record Request(String memberId, Contact contact) implements Personal {}

  /** Without a language, its messages are in English. */
  public record Contact(
      @Nullable String email, @Nullable Address address, @Nullable Language language) {
    boolean saysAnything() {
      return email != null || address != null || language != null;
    }
  }

  public record ContactSet(String memberId) {}

  @Override
  public ContactSet decide(Transaction transaction, Caller caller, Request request) {
    MemberState member = members.in(transaction, request.memberId());
    Contact contact = request.contact();
    Holder details =
        HolderDetails.checked(member.name(), contact.address(), contact.language())
            .reachedAt(EmailAddresses.optional(contact.email()));
    transaction.send(
        new SetContact(
            member.memberId(),
            Vault.of(transaction)
                .keep(Streams.member(member.memberId()), Vault.Kind.HOLDER, details.toJson()),
            transaction.now()));
    return new ContactSet(member.memberId());
  }
}
