package dev.uncross.command;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.custody.bank.AssigningLine;
import dev.uncross.command.custody.bank.ImportingStatements;
import dev.uncross.command.custody.deposit.Depositing;
import dev.uncross.command.machinery.journal.Journal;
import dev.uncross.command.market.control.CreatingMarket;
import dev.uncross.command.market.member.AdmittingMember;
import dev.uncross.command.register.holder.OpeningAccount;
import dev.uncross.format.Json;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.bank.BankEvent.LineBooked;
import dev.uncross.shared.bank.BankEvent.SuspenseResolved;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.money.Money;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** One market of a {@link MemoryVenue}, used as its operator. */
public record MemoryMarket(MemoryVenue venue, String id) {
  public static final String MEMBER = "broker";

  /** In a venue of its own, on {@link Given#BANK}, and without the return of idle cash. */
  public static MemoryMarket create() {
    var venue = new MemoryVenue();
    venue.run(AdmittingMember.class, new AdmittingMember.NewMember(MEMBER, "Sample Broker", null));
    return create(venue, Given.M);
  }

  public static MemoryMarket create(MemoryVenue venue, String id) {
    ObjectNode rules = Json.API.createObjectNode().putNull("idleCashWorkingDays");
    venue.run(
        CreatingMarket.class,
        new CreatingMarket.NewMarket(id, "Sample", Given.BANK.custodian(), null, null, rules));
    return new MemoryMarket(venue, id);
  }

  public MemoryMarket open(String accountId, String iban, long certificates) {
    var account =
        new OpeningAccount.NewAccount(
            accountId, MEMBER, "Holder " + accountId, iban, certificates, null, null);
    venue.run(OpeningAccount.class, new OpeningAccount.Request(id, account));
    return this;
  }

  /** Returns the deposit's id. */
  public String deposit(String accountId, String amount, String iban) {
    var deposit = new Depositing.NewDeposit(Money.parse(amount), iban);
    return venue
        .run(Depositing.class, new Depositing.Request(id, accountId, deposit))
        .get("depositId")
        .asString();
  }

  public JsonNode importStatement(String xml) {
    return venue.run(
        ImportingStatements.class,
        read(xml, file -> venue.bean(ImportingStatements.class).read(id, file)));
  }

  public JsonNode assign(String lineId, Resolution to, String target) {
    var assignment = new AssigningLine.Assignment(to, target, "Looked into it");
    return venue.run(AssigningLine.class, new AssigningLine.Request(id, lineId, assignment));
  }

  public AccountState account(String accountId) {
    return venue
        .bean(Journal.class)
        .read(transaction -> venue.bean(AccountCache.class).in(transaction, id, accountId));
  }

  public String reference(String accountId) {
    return account(accountId).paymentReference();
  }

  /** Joined by spaces. */
  public String balances(String... accountIds) {
    return Stream.of(accountIds)
        .map(accountId -> account(accountId).balance().toString())
        .collect(joining(" "));
  }

  /** Each waiting line's amount, reason and likely account. */
  public List<String> suspense() {
    return waiting()
        .map(line -> line.amount() + " " + line.suspension().reason() + " " + line.accountId())
        .toList();
  }

  public String waitingLine(int index) {
    return waiting().toList().get(index).lineId();
  }

  private Stream<LineBooked> waiting() {
    Set<String> resolved =
        venue.events(SuspenseResolved.class).stream()
            .map(SuspenseResolved::lineId)
            .collect(toSet());
    return venue.events(LineBooked.class).stream()
        .filter(line -> line.suspension() != null && !resolved.contains(line.lineId()));
  }

  private interface FileReader<T> {
    T read(Path file) throws IOException;
  }

  private static <T> T read(String content, FileReader<T> reader) {
    try {
      Path file = Files.writeString(Files.createTempFile("memory-market", null), content);
      try {
        return reader.read(file);
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
