package dev.uncross.command.market.member;

import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.input.Identifiers;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.Personal;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.market.member.MemberCommand.AdmitMember;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.plumbing.personal.Address;
import dev.uncross.plumbing.personal.Language;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Admits a broker to the venue. */
@Component
public class AdmittingMember
    implements UseCase<AdmittingMember.NewMember, AdmittingMember.AdmittedMember> {
  private final SettingContact settingContact;

  AdmittingMember(SettingContact settingContact) {
    this.settingContact = settingContact;
  }

  public record NewMember(
      String memberId,
      String name,
      @Nullable String lei,
      @Nullable String email,
      @Nullable Address address,
      @Nullable Language language)
      implements Personal {
    public NewMember {
      Ids.check("memberId", memberId);
      Check.text("name", name);
      if (lei != null) {
        Identifiers.lei("lei", lei);
      }
    }

    /** One that has no contact details. */
    public static NewMember named(String memberId, String name) {
      return new NewMember(memberId, name, null, null, null, null);
    }

    @Override
    public boolean namesAnybody() {
      return contact().saysAnything();
    }

    private SettingContact.Contact contact() {
      return new SettingContact.Contact(email, address, language);
    }
  }

  public record AdmittedMember(String memberId, String name, @Nullable String lei) {}

  @Override
  public AdmittedMember decide(Transaction transaction, Caller caller, NewMember request) {
    transaction.send(
        new AdmitMember(request.memberId(), request.name(), request.lei(), transaction.now()));
    if (request.contact().saysAnything()) {
      settingContact.decide(
          transaction, caller, new SettingContact.Request(request.memberId(), request.contact()));
    }
    return new AdmittedMember(request.memberId(), request.name(), request.lei());
  }
}
