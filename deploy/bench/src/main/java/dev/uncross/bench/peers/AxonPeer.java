package dev.uncross.bench.peers;

import com.zaxxer.hikari.HikariDataSource;
import dev.uncross.plumbing.id.Ids;
import org.axonframework.commandhandling.CommandHandler;
import org.axonframework.common.jdbc.UnitOfWorkAwareConnectionProviderWrapper;
import org.axonframework.config.DefaultConfigurer;
import org.axonframework.eventsourcing.EventSourcingHandler;
import org.axonframework.eventsourcing.eventstore.jdbc.JdbcEventStorageEngine;
import org.axonframework.eventsourcing.eventstore.jdbc.PostgresEventTableFactory;
import org.axonframework.modelling.command.AggregateCreationPolicy;
import org.axonframework.modelling.command.AggregateIdentifier;
import org.axonframework.modelling.command.AggregateLifecycle;
import org.axonframework.modelling.command.CreationPolicy;
import org.axonframework.modelling.command.TargetAggregateIdentifier;
import org.axonframework.serialization.Serializer;
import org.axonframework.serialization.jackson3.Jackson3Serializer;
import org.axonframework.spring.jdbc.SpringDataSourceConnectionProvider;
import org.axonframework.spring.messaging.unitofwork.SpringTransactionManager;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;

/**
 * Axon with its own JDBC storage engine, and the least that an aggregate can do to place an order.
 */
public final class AxonPeer implements Peer {
  private final HikariDataSource pool;
  private final org.axonframework.config.Configuration axon;

  record Place(
      @TargetAggregateIdentifier String accountId,
      String orderId,
      String side,
      long quantity,
      String limitPrice) {}

  /** The event. */
  public record Placed(
      String accountId, String orderId, String side, long quantity, String limitPrice) {}

  /** Its first order opens it. */
  public static final class Trader {
    @AggregateIdentifier private @Nullable String accountId;

    @CommandHandler
    @CreationPolicy(AggregateCreationPolicy.CREATE_IF_MISSING)
    void handle(Place order) {
      AggregateLifecycle.apply(
          new Placed(
              order.accountId(),
              order.orderId(),
              order.side(),
              order.quantity(),
              order.limitPrice()));
    }

    @EventSourcingHandler
    void on(Placed placed) {
      accountId = placed.accountId();
    }

    @Override
    public String toString() {
      return "Trader " + accountId;
    }
  }

  public AxonPeer(HikariDataSource pool) {
    this.pool = pool;
    var transactions = new SpringTransactionManager(new DataSourceTransactionManager(pool));
    Serializer json = Jackson3Serializer.builder().build();
    JdbcEventStorageEngine engine =
        JdbcEventStorageEngine.builder()
            .connectionProvider(
                new UnitOfWorkAwareConnectionProviderWrapper(
                    new SpringDataSourceConnectionProvider(pool)))
            .transactionManager(transactions)
            .eventSerializer(json)
            .snapshotSerializer(json)
            .build();
    engine.createSchema(PostgresEventTableFactory.INSTANCE);
    // Without located modules: one of them calls Axon's vendor at start-up.
    axon =
        DefaultConfigurer.defaultConfiguration(/* autoLocateConfigurerModules= */ false)
            .configureSerializer(c -> json)
            .configureTransactionManager(c -> transactions)
            .configureEmbeddedEventStore(c -> engine)
            .configureAggregate(Trader.class)
            .start();
  }

  @Override
  public String name() {
    return "Axon's JdbcEventStorageEngine";
  }

  @Override
  public void place(int account) {
    axon.commandGateway().sendAndWait(new Place("a" + account, Ids.compact(), "SELL", 10, "62.00"));
  }

  @Override
  public void close() {
    axon.shutdown();
    pool.close();
  }
}
