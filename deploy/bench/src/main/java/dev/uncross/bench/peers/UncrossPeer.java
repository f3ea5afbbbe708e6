package dev.uncross.bench.peers;

import static java.util.stream.Collectors.joining;

import dev.uncross.bench.process.Child;
import dev.uncross.command.CommandService;
import dev.uncross.command.account.state.NewOrder;
import dev.uncross.command.machinery.usecase.UseCases;
import dev.uncross.command.trading.order.PlacingOrder;
import dev.uncross.format.Times;
import dev.uncross.plumbing.access.AccountOwners.AccountKey;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.keys.CheckpointKeys;
import dev.uncross.shared.auction.Side;
import dev.uncross.standalone.client.Client;
import dev.uncross.standalone.client.SampleIbans;
import dev.uncross.standalone.data.CheckpointKeyFiles;
import dev.uncross.standalone.data.DataDirectory;
import dev.uncross.standalone.data.DatabaseAddress;
import dev.uncross.standalone.data.LocalKey;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.stream.IntStream;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;

/**
 * The command service's use case, with all its checks. Like its peers, it has no HTTP and no read
 * models.
 */
public final class UncrossPeer implements Peer {
  private static final String MARKET = "/api/markets/m";
  private static final Caller BROKER = new Caller(Role.MEMBER, "bench", "broker", null, null);

  private final ConfigurableApplicationContext service;
  private final Client operator;
  private final UseCases useCases;
  private final PlacingOrder placing;

  public UncrossPeer(DatabaseAddress database, DataDirectory data, int accounts, int connections) {
    LocalKey key = LocalKey.in(data);
    CheckpointKeys checkpointKeys = CheckpointKeyFiles.in(data.path());
    int port = Child.freePort();
    service =
        new SpringApplicationBuilder(CommandService.class)
            .registerShutdownHook(false)
            .initializers(
                beans ->
                    beans
                        .getBeanFactory()
                        .registerSingleton(
                            "fixedClock",
                            Clock.fixed(Times.parse("2027-01-04T10:00:00+01:00"), ZoneOffset.UTC)))
            .run(
                "--server.address=127.0.0.1",
                "--server.port=" + port,
                "--logging.level.root=warn",
                "--spring.datasource.url=" + database.jdbcUrl(),
                "--spring.datasource.username=" + database.user(),
                "--spring.datasource.password=" + database.password(),
                "--spring.datasource.hikari.maximum-pool-size=" + connections,
                "--uncross.auth.public-key-file=" + key.publicKeyFile(),
                "--uncross.checkpoint.public-keys-file=" + checkpointKeys.publicKeysFile(),
                "--uncross.checkpoint.private-key-file=" + checkpointKeys.privateKeyFile());
    useCases = service.getBean(UseCases.class);
    placing = service.getBean(PlacingOrder.class);

    operator =
        new Client(Child.loopback(port))
            .as(
                key.token(
                    new Caller(Role.OPERATOR, "bench", null, null, null), Duration.ofHours(1)));
    operator.post("/api/members", "memberId", "broker", "name", "Sample Broker").ok();
    operator
        .post(
            "/api/markets",
            "marketId",
            "m",
            "name",
            "Sample Market",
            "custodianIban",
            SampleIbans.of(1))
        .ok();
    operator
        .upload(
            MARKET + "/register-imports?memberId=broker",
            IntStream.range(0, accounts)
                .mapToObj(i -> "a" + i + ",Sample Holder,,10\n")
                .collect(joining("", "account,name,iban,certificates\n", "")))
        .ok();
  }

  @Override
  public String name() {
    return "Uncross";
  }

  @Override
  public void place(int account) {
    String accountId = "a" + account;
    useCases.carryOut(
        placing,
        BROKER,
        new AccountKey("m", accountId),
        new PlacingOrder.Request(
            "m", accountId, new NewOrder(null, Side.SELL, 10, new BigDecimal("62.00"))),
        null);
  }

  @Override
  public void nextWeek() {
    operator.post(MARKET + "/members/broker/order-cancellation").ok();
  }

  @Override
  public void close() {
    service.close();
  }
}
