package dev.uncross.command.register.newcomer;

import static dev.uncross.command.Given.ANN;
import static dev.uncross.command.Given.STRANGER;
import static dev.uncross.command.Given.market;
import static dev.uncross.command.MemoryMarket.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.command.MemoryMarket;
import dev.uncross.command.MemoryVenue;
import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.custody.CustodyTest;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.personal.Address;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.newcomer.NewcomerEvent;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class NewcomersTest extends CustodyTest {
  private static final Caller NOOR = new Caller(Role.PERSON, "noor", null, null, null);

  private final MemoryVenue venue = market.venue();

  @Test
  void theMemberThatTakesThemAcceptsOneWhichOpensAndLinksTheAccount() {
    assertThat(refusal(() -> ask(STRANGER))).isEqualTo(Code.WRONG_PHASE);
    take();
    ask(STRANGER);
    assertThat(refusal(() -> ask(STRANGER))).isEqualTo(Code.ALREADY_EXISTS);
    assertThat(refusal(() -> accept(new Caller(Role.MEMBER, "desk", "rival", null, null), "noor")))
        .isEqualTo(Code.NOT_FOUND);
    assertThat(refusal(() -> accept(MemoryVenue.OPERATOR, "ann"))).isEqualTo(Code.ALREADY_EXISTS);

    accept(new Caller(Role.MEMBER, "desk", MemoryMarket.MEMBER, null, null), "noor");

    Holder holder =
        venue.bean(PersonalData.class).holder(market.account("noor").holderRef()).orElseThrow();
    assertThat(holder.email() + " " + holder.unconfirmed().email().address())
        .isEqualTo("null noor@example.org");
    assertThat(venue.bean(AccountCache.class).links())
        .containsEntry(Streams.account(market.id(), "noor"), "noor");
    assertThat(details()).isEmpty();
    assertThat(refusal(() -> accept(MemoryVenue.OPERATOR, "twice"))).isEqualTo(Code.NOT_FOUND);
  }

  @Test
  void anIbanThatAnAccountHasWarns() {
    take();
    ask(ANN);
    accept(MemoryVenue.OPERATOR, null);
    assertThat(venue.warnings())
        .anyMatch(warning -> warning.contains("Account ann has had this IBAN"));
  }

  @Test
  void aRefusalErasesIt() {
    take();
    ask(STRANGER);
    assertThat(details()).hasSize(2);
    venue.run(DecidingRequest.class, new DecidingRequest.Request(market.id(), "request1", null));
    assertThat(details()).isEmpty();
  }

  @Test
  void oneThatIsForgottenIsErasedAfterSixtyDays() {
    take();
    ask(STRANGER);
    venue.moveTo(venue.now().plus(Duration.ofDays(60)).minusSeconds(1));
    venue.bean(Lapsing.class).catchUp();
    assertThat(details()).hasSize(2);

    venue.moveTo(venue.now().plusSeconds(1));
    assertThat(refusal(() -> accept(MemoryVenue.OPERATOR, null))).isEqualTo(Code.NOT_FOUND);
    venue.bean(Lapsing.class).catchUp();
    assertThat(details()).isEmpty();
  }

  private void take() {
    venue.run(
        SettingNewcomers.class, new SettingNewcomers.Request(market.id(), MemoryMarket.MEMBER));
  }

  private void ask(String iban) {
    venue.run(
        NOOR,
        RequestingAccount.class,
        new RequestingAccount.Request(
            market.id(),
            "request1",
            new RequestingAccount.NewAccountRequest(
                "Noor",
                new Address("Street 1", "0000 AA", "Town", "NL"),
                iban,
                "noor@example.org",
                null,
                true)));
  }

  private void accept(Caller caller, String accountId) {
    venue.run(
        caller,
        DecidingRequest.class,
        new DecidingRequest.Request(
            market.id(), "request1", new DecidingRequest.Acceptance(accountId)));
  }

  private Map<String, String> details() {
    NewcomerEvent.AccountRequested request =
        venue.events(NewcomerEvent.AccountRequested.class).get(0);
    return venue.bean(PersonalData.class).findAll(List.of(request.holderRef(), request.ibanRef()));
  }
}
