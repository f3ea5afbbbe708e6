package dev.uncross.command.oversight;

import static dev.uncross.command.Given.ANN;
import static dev.uncross.command.Given.BOB;
import static dev.uncross.command.Given.STRANGER;
import static dev.uncross.testing.Camt.credit;

import dev.uncross.command.Given;
import dev.uncross.command.MemoryMarket;
import dev.uncross.command.MemoryVenue;
import dev.uncross.command.custody.bank.ChangingCustodianIban;
import dev.uncross.command.custody.bank.NamingCustodian;
import dev.uncross.command.custody.dividend.DeclaringDividend;
import dev.uncross.command.custody.offering.MemoryIssuer;
import dev.uncross.command.custody.offering.OpeningOffering;
import dev.uncross.command.machinery.journal.Journal;
import dev.uncross.command.market.control.ReinstatingMember;
import dev.uncross.command.market.control.SettingMidPrice;
import dev.uncross.command.market.control.SettingOrderLimits;
import dev.uncross.command.market.control.SuspendingMember;
import dev.uncross.command.market.control.TerminatingMember;
import dev.uncross.command.market.member.AdmittingMember;
import dev.uncross.command.market.member.SettingContact;
import dev.uncross.command.market.rulechange.Objecting;
import dev.uncross.command.message.announcement.Announcing;
import dev.uncross.command.message.announcement.Translating;
import dev.uncross.command.message.announcement.WithdrawingAnnouncement;
import dev.uncross.command.oversight.approval.Approving;
import dev.uncross.command.oversight.approval.LapsingProposals;
import dev.uncross.command.oversight.approval.Rejecting;
import dev.uncross.command.oversight.rebuild.RequestingRebuild;
import dev.uncross.command.register.holder.ChangingHolder;
import dev.uncross.command.register.holder.ClosingAccount;
import dev.uncross.command.register.holder.MovingAccount;
import dev.uncross.command.register.holder.UnfreezingAccount;
import dev.uncross.command.register.invitation.InvitationCodes;
import dev.uncross.command.register.invitation.Inviting;
import dev.uncross.command.register.invitation.Linking;
import dev.uncross.command.register.invitation.Unlinking;
import dev.uncross.command.register.issue.CorrectingHolding;
import dev.uncross.command.register.issue.SettingIssuedCertificates;
import dev.uncross.command.register.newcomer.DecidingRequest;
import dev.uncross.command.register.newcomer.RequestingAccount;
import dev.uncross.command.register.newcomer.SettingNewcomers;
import dev.uncross.command.trading.order.PlacingOrder;
import dev.uncross.command.trading.order.ReplacingOrder;
import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.access.AccountOwners;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.journal.Selection;
import dev.uncross.plumbing.keys.CheckpointKeys;
import dev.uncross.plumbing.personal.Address;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.shared.account.AccountEvent.PersonalDataErased;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.bank.BankEvent.LineBooked;
import dev.uncross.shared.bank.BankEvent.LineDetailsErased;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.message.MessageEvent.EmailBounced;
import dev.uncross.shared.message.MessageEvent.InvitationsMailed;
import dev.uncross.shared.message.MessageEvent.LetterFileCreated;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.offering.OfferingKind;
import dev.uncross.shared.rules.OrderLimits;
import dev.uncross.shared.venue.ReadModel;
import dev.uncross.shared.venue.VenueDetails;
import dev.uncross.shared.venue.VenueEvent.AlertReviewed;
import dev.uncross.shared.venue.VenueEvent.VenueDetailsPublished;
import dev.uncross.testing.Camt;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A short journal with every type of event, at whose end all that was begun has been concluded. */
final class RichJournal {
  private static final Caller BROKER =
      new Caller(Role.MEMBER, "desk", MemoryMarket.MEMBER, null, null);
  private static final String WHY = MemoryMarket.WHY;

  private final MemoryMarket market = MemoryMarket.create();
  private final MemoryVenue venue = market.venue();
  private final String id = market.id();

  private RichJournal() {}

  static List<StoredEvent> events() {
    var story = new RichJournal();
    Stream.<Runnable>of(
            story::opening,
            story::bank,
            story::dividends,
            story::register,
            story::round,
            story::lookingBack,
            story::revocation,
            story::offerings,
            story::newcomers,
            story::controls,
            story::termination,
            story::ending,
            story::messages)
        .forEach(
            chapter -> {
              chapter.run();
              story.pass(Duration.ofHours(2));
            });
    JournalReader reader = story.venue.bean(JournalReader.class);
    return reader.read(0, reader.head(), Selection.EVERYTHING, 0).events();
  }

  private void opening() {
    venue
        .bean(Journal.class)
        .run(
            transaction ->
                transaction.record(
                    new VenueDetailsPublished(
                        new VenueDetails(
                            "Sample", "Street 1", "0000 AA", "Town", "NL", "NL000B00", "0", "XXXX"),
                        transaction.now())));
    venue.run(AdmittingMember.class, AdmittingMember.NewMember.named("south", "South"));
    market.open("ann", ANN, 10).open("bob", null, 0).open("cas", null, 0);
    venue.run(
        SettingIssuedCertificates.class,
        new SettingIssuedCertificates.Request(
            id, new SettingIssuedCertificates.NewIssue(10, null)));
    venue.run(
        SettingMidPrice.class,
        new SettingMidPrice.Request(id, new SettingMidPrice.MidPrice(new BigDecimal("10.00"))));
    for (String iban : List.of(STRANGER, Given.BANK.custodian())) {
      venue.run(
          ChangingCustodianIban.class,
          new ChangingCustodianIban.Request(
              id, new ChangingCustodianIban.NewCustodianIban(iban, WHY)));
    }
    venue.run(
        NamingCustodian.class,
        new NamingCustodian.Request(
            id, new NamingCustodian.CustodianName("Sample Custody Foundation")));
    market.reverseDeposit("cas", market.deposit("cas", "5000.00", STRANGER));
    market.deposit("cas", "1.00", "NL69TEST0000000777");
    market.correctCash("cas", "-1.00");
  }

  private void bank() {
    market.deposit("bob", "500.00", BOB);
    market.bankBooks(
        credit("2000.00", ANN, "in"),
        credit("500.00", BOB, "in"),
        credit("70.00", STRANGER, "x"),
        Camt.recall("40.00", ANN, "in"));
    market.assign(market.waitingLine(1), Resolution.ACCOUNT, "ann");
    String line = market.waitingLine(0);
    market.assign(line, Resolution.VENUE, null);
    market.reopen(line);
    market.split(line, "30.00", "40.00");
    market.sendBack(market.waitingLine(1));
    String payment = market.withdraw("ann", "100.00");
    market.importReport(Camt.rejection(market.makeFile().messageId(), "AC04", payment));
    market.setIban("ann", ANN);
    market.cancelPayment(market.withdraw("ann", "7.00"));
    String doubted = market.withdraw("ann", "8.00");
    market.importReport(Camt.rejection(market.makeFile().messageId(), "DU03", doubted));
    market.cancelPayment(doubted);
  }

  private void dividends() {
    market.cancelDividend(market.declareDividend("125", "0.15", false));
    market.assign(
        market.waitingLine(0), Resolution.DIVIDEND, "" + market.declareDividend("3", "0", true));
  }

  private void register() {
    var codes =
        new InvitationCodes(
            venue.bean(CheckpointKeys.class).signer(),
            venue
                .run(Inviting.class, new Inviting.Request(id, null, false))
                .required("seed")
                .asString());
    venue.run(
        new Caller(Role.PERSON, "bob", null, null, null),
        Linking.class,
        new Linking.InvitationCode(codes.codeFor(id, "bob")));
    venue.run(BROKER, Unlinking.class, new AccountOwners.AccountKey(id, "bob"));
    market.reverseTransfer(market.transfer("ann", "bob", 6));
    market.reverseTransfer(market.bequeath("ann", "bob", 0, "12.00"));
    venue.run(
        BROKER,
        ChangingHolder.class,
        new ChangingHolder.Request(id, "ann", new ChangingHolder.NewHolder("Ann", null, null)));
    venue.run(BROKER, ClosingAccount.class, new ClosingAccount.Request(id, "cas"));
    market.correctCash("cas", "1.00");
    market.correctCash("cas", "-1.00");
    venue.run(BROKER, ClosingAccount.class, new ClosingAccount.Request(id, "cas"));
    var recount =
        new CorrectingHolding.Request(
            id, "ann", new CorrectingHolding.HoldingCorrection(-1, WHY, null));
    venue.requireApprovals(true);
    venue.propose(CorrectingHolding.class, recount);
    venue.run(
        Rejecting.class,
        new Rejecting.Request(venue.propose(CorrectingHolding.class, recount), WHY));
    venue.run(
        MemoryVenue.SECOND_OPERATOR,
        Approving.class,
        new Approving.Request(venue.propose(CorrectingHolding.class, recount)));
    venue.requireApprovals(false);
  }

  private void round() {
    venue.run(
        SettingOrderLimits.class,
        new SettingOrderLimits.Request(
            id, new OrderLimits(new BigDecimal("0.5"), 9L, Money.parse("99.00"), 5L)));
    String typo = market.order("ann", Side.SELL, 9, "9.00");
    venue.run(
        new Caller(Role.PARTICIPANT, "ann", null, id, "ann"),
        ReplacingOrder.class,
        new ReplacingOrder.Request(typo, market.newOrder("ann", Side.SELL, 9, "10.00")));
    venue.run(BROKER, PlacingOrder.class, market.newOrder("bob", Side.BUY, 4, "11.00"));
    MemoryMarket.refusal(() -> market.order("bob", Side.BUY, 1, "10.00"));
    venue.moveTo(Given.WEDNESDAY.plus(Duration.ofDays(1)));
    venue.bean(LapsingProposals.class).catchUp();
  }

  /** For the holders of before the round, one of whom the register had wrong. */
  private void lookingBack() {
    Instant before = Given.WEDNESDAY.minusSeconds(1);
    market.declareDividend(
        new DeclaringDividend.NewDividend(
            BigDecimal.ONE, before, venue.now().plusSeconds(60), null, null, true));
    market.correctHolding("bob", 1, before);
  }

  /** A second round trades in part, and is taken back. */
  private void revocation() {
    venue.run(SettingOrderLimits.class, new SettingOrderLimits.Request(id, OrderLimits.NONE));
    market.order("bob", Side.BUY, 1, "10.00");
    market.closeBook();
    market.runRound();
    market.revoke(2);
    market.openBook();
  }

  /**
   * An issue is shared out and revoked, a buy-back waits and settles, one lapses and one is
   * cancelled.
   */
  private void offerings() {
    var issuer = new MemoryIssuer(market).set(MemoryIssuer.IBAN);
    issuer.open(OfferingKind.ISSUE, 1, 1, 1, venue.now().plusSeconds(60));
    issuer.apply("ann", 1, 1).apply("bob", 1, 1);
    pass(Duration.ofHours(2));
    issuer.revoke(1);
    issuer.open(
        new OpeningOffering.NewOffering(
            OfferingKind.BUY_BACK,
            BigDecimal.TEN,
            2,
            venue.now().plusSeconds(60),
            null,
            null,
            List.of("bob"),
            null));
    issuer.apply("bob", 2, 2).close(2);
    issuer.apply("bob", 2, 1).fund(2, "15.00");
    issuer.open(OfferingKind.ISSUE, 9, 0, 9, venue.now().plusSeconds(60));
    issuer.open(OfferingKind.ISSUE, 9);
    issuer.apply("ann", 3, 2).apply("ann", 4, 3).apply("bob", 4, 1).apply("bob", 4, 0).cancel(4);
  }

  private void newcomers() {
    venue.run(SettingNewcomers.class, new SettingNewcomers.Request(id, MemoryMarket.MEMBER));
    for (String name : List.of("accepted", "declined")) {
      venue.run(
          new Caller(Role.PERSON, name, null, null, null),
          RequestingAccount.class,
          new RequestingAccount.Request(
              id,
              name,
              new RequestingAccount.NewAccountRequest(
                  name,
                  new Address("Street 1", "0000 AA", "Town", "NL"),
                  STRANGER,
                  "new@example.org",
                  null,
                  true)));
      venue.run(
          BROKER,
          DecidingRequest.class,
          new DecidingRequest.Request(
              id, name, name.equals("accepted") ? new DecidingRequest.Acceptance(null) : null));
    }
  }

  private void controls() {
    market.freeze("bob");
    venue.run(UnfreezingAccount.class, new UnfreezingAccount.Request(id, "bob"));
    venue.run(
        MovingAccount.class,
        new MovingAccount.Request(id, "bob", new MovingAccount.Move("south", WHY)));
    market.order("bob", Side.SELL, 1, "12.00");
    venue.run(SuspendingMember.class, new SuspendingMember.Request("south", WHY));
    venue.run(ReinstatingMember.class, new ReinstatingMember.Request("south"));
    market.order("bob", Side.SELL, 1, "12.00");
    market.suspend();
    pass(Duration.ofDays(7));
    market.resume();
  }

  private void termination() {
    market.withdrawRuleChange(
        market.changeRules(Map.of("priceBand", "0.3"), LocalDate.of(2027, 2, 25)));
    venue.run(AdmittingMember.class, AdmittingMember.NewMember.named("west", "West"));
    venue.run(TerminatingMember.class, new TerminatingMember.Request("west", WHY));
    String change =
        market.changeRules(
            Map.of("weeksBetweenRounds", 52, "idleCashWorkingDays", 1), LocalDate.of(2027, 2, 26));
    venue.run(
        new Caller(Role.MEMBER, "desk", "south", null, null),
        Objecting.class,
        new Objecting.Request("south", new Objecting.Objection(change)));
    market.closeBook();
    market.runRound();
    market.openBook();
    market.suspend();
    venue.moveTo(Amsterdam.startOf(LocalDate.of(2027, 3, 3)));
    market.changeRules(Collections.singletonMap("idleCashWorkingDays", null), null);
  }

  /** Without waiting seven years. Only the first release stored a {@code DepositReversed}. */
  private void ending() {
    venue
        .bean(Journal.class)
        .run(
            MemoryVenue.OPERATOR.actor(),
            transaction -> {
              transaction.record(new PersonalDataErased(id, "cas", transaction.now()));
              transaction.record(
                  new LineDetailsErased(
                      id,
                      List.of(venue.events(LineBooked.class).get(2).lineId()),
                      transaction.now()));
            });
    venue
        .bean(Journal.class)
        .run(
            "compliance:eye",
            transaction ->
                transaction.record(new AlertReviewed("0".repeat(64), transaction.now())));
    market.resume();
    market.order("ann", Side.SELL, 1, "10.00");
    pass(Duration.ofDays(90));
    for (ReadModel model : List.of(ReadModel.depth, ReadModel.bank)) {
      venue.run(RequestingRebuild.class, new RequestingRebuild.Request(model));
      pass(Duration.ofHours(2));
    }
  }

  private void messages() {
    venue.run(
        BROKER,
        SettingContact.class,
        new SettingContact.Request(
            MemoryMarket.MEMBER, new SettingContact.Contact("desk@example.org", null, null)));
    for (String title : List.of("First", "Second")) {
      venue.run(
          Announcing.class,
          new Announcing.Request(id, new Announcing.NewAnnouncement(title, WHY, null, null)));
    }
    venue.run(WithdrawingAnnouncement.class, new WithdrawingAnnouncement.Request(id, 1, WHY));
    venue.run(
        Translating.class,
        new Translating.Request(id, 2, new Translating.Translation(Language.nl, "Tweede", WHY)));
    pass(Duration.ofHours(2));
    // The outbox that these go by is a table.
    venue.run(Inviting.class, new Inviting.Request(id, "ann", false));
    venue
        .bean(Journal.class)
        .run(
            MemoryVenue.OPERATOR.actor(),
            transaction -> {
              transaction.record(new InvitationsMailed(id, 1, false, transaction.now()));
              transaction.record(
                  new EmailBounced(
                      id, "ann", Amsterdam.dateOf(transaction.now()), transaction.now()));
              transaction.record(new LetterFileCreated(id, 1, 1, transaction.now()));
              transaction.record(new LetterFileCreated(id, 2, 1, transaction.now()));
            });
  }

  private void pass(Duration time) {
    venue.moveTo(venue.now().plus(time));
  }
}
