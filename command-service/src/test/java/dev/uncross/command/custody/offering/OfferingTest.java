package dev.uncross.command.custody.offering;

import static dev.uncross.command.Given.market;
import static java.util.stream.Collectors.joining;

import dev.uncross.command.MemoryVenue;
import dev.uncross.command.custody.CustodyTest;
import dev.uncross.command.register.issue.SettingIssuedCertificates;
import dev.uncross.shared.account.AccountEvent;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;

/**
 * The market has an issuer, and has issued Ann's 10. The bank shows Ann's 2,000.00 and Bob's
 * 1,000.00.
 */
abstract class OfferingTest extends CustodyTest {
  final MemoryVenue venue = market.venue();
  final MemoryIssuer issuer = new MemoryIssuer(market).set(MemoryIssuer.IBAN);

  @BeforeEach
  void fundAndIssue() {
    fund();
    venue.run(
        SettingIssuedCertificates.class,
        new SettingIssuedCertificates.Request(
            market.id(), new SettingIssuedCertificates.NewIssue(10, null)));
  }

  /** Ann's and Bob's balance and holding, and the number issued. */
  String standing() {
    return Stream.of("ann", "bob")
            .map(market::account)
            .map(account -> account.balance() + " " + account.certificates())
            .collect(joining(", "))
        + " of "
        + market.state().issuedCertificates();
  }

  List<String> ended() {
    return venue.events(AccountEvent.ApplicationEnded.class).stream()
        .map(each -> each.accountId() + " " + each.ground())
        .toList();
  }

  void passADay() {
    venue.moveTo(venue.now().plus(Duration.ofDays(1)));
  }
}
