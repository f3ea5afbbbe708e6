package dev.uncross.command.trading.round;

import com.zaxxer.hikari.HikariDataSource;
import dev.uncross.command.machinery.journal.JournalSource;
import dev.uncross.plumbing.journal.JournalHead;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.journal.ReplicationGuard;
import dev.uncross.plumbing.journal.Selection;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketEvent.RoundStarted;
import dev.uncross.shared.market.RoundEvent;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.axonframework.common.jdbc.ConnectionProvider;
import org.axonframework.common.transaction.Transaction;
import org.axonframework.common.transaction.TransactionManager;
import org.axonframework.eventhandling.PropagatingErrorHandler;
import org.axonframework.eventhandling.TrackingEventProcessor;
import org.axonframework.eventhandling.TrackingEventProcessorConfiguration;
import org.axonframework.eventhandling.tokenstore.jdbc.JdbcTokenStore;
import org.axonframework.eventhandling.tokenstore.jdbc.TokenSchema;
import org.axonframework.messaging.StreamableMessageSource;
import org.axonframework.messaging.annotation.ParameterResolverFactory;
import org.axonframework.modelling.saga.AnnotatedSagaManager;
import org.axonframework.modelling.saga.repository.AnnotatedSagaRepository;
import org.axonframework.modelling.saga.repository.jdbc.JdbcSagaStore;
import org.axonframework.modelling.saga.repository.jdbc.PostgresSagaSqlSchema;
import org.axonframework.modelling.saga.repository.jdbc.SagaSchema;
import org.axonframework.spring.jdbc.SpringDataSourceConnectionProvider;
import org.axonframework.spring.messaging.unitofwork.SpringTransactionManager;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;
import org.springframework.transaction.PlatformTransactionManager;

/**
 * Makes the Axon processor that runs one round's saga, on whichever node holds its market's token.
 */
@Component
class RoundProcessors {
  /** How long a dead node's claim keeps the others from taking over. */
  private static final Duration CLAIM_TIMEOUT = Duration.ofSeconds(5);

  /** A saga keeps a connection while its step takes others, so only some may run at one instant. */
  private final Semaphore turns;

  private final ConnectionProvider connections;
  private final TransactionManager transactions;
  private final JdbcOperations jdbc;
  private final JournalReader reader;
  private final JournalHead head;
  private final ReplicationGuard guard;
  private final AnnotatedSagaManager<TradingRoundSaga> sagas;

  RoundProcessors(
      HikariDataSource dataSource,
      PlatformTransactionManager transactionManager,
      JdbcOperations jdbc,
      JournalReader reader,
      JournalHead head,
      ReplicationGuard guard,
      org.axonframework.config.Configuration axon) {
    this.turns = new Semaphore(Math.max(2, dataSource.getMaximumPoolSize() / 4), /* fair= */ true);
    this.connections = new SpringDataSourceConnectionProvider(dataSource);
    this.transactions = new SpringTransactionManager(transactionManager);
    this.jdbc = jdbc;
    this.reader = reader;
    this.head = head;
    this.guard = guard;
    this.sagas = sagaManager(connections, axon.parameterResolverFactory());
  }

  /** For the round that a market is in. It begins at that round's start, or where its token is. */
  TrackingEventProcessor of(String marketId) {
    long start = reader.lastPosition(Streams.market(marketId), RoundStarted.class);
    long epoch = guard.epoch();
    return TrackingEventProcessor.builder()
        .name("round/" + marketId)
        .eventHandlerInvoker(sagas)
        .messageSource(
            new JournalSource(reader, head, Selection.of(RoundEvent.class), marketId, start - 1))
        .transactionManager(() -> begin(epoch))
        .errorHandler(PropagatingErrorHandler.instance())
        .tokenStore(
            JdbcTokenStore.builder()
                .connectionProvider(connections)
                .serializer(new SagaSerializer())
                .schema(TokenSchema.builder().setTokenTable("saga.token").build())
                .claimTimeout(CLAIM_TIMEOUT)
                .nodeId(UUID.randomUUID().toString())
                .build())
        .trackingEventProcessorConfiguration(
            TrackingEventProcessorConfiguration.forSingleThreadedProcessing()
                // Not as a replay, which a saga would pass over.
                .andInitialTrackingToken(StreamableMessageSource::createTailToken)
                .andTokenClaimInterval(500, TimeUnit.MILLISECONDS)
                .andEventAvailabilityTimeout(200, TimeUnit.MILLISECONDS))
        .build();
  }

  /** Removes a settled round's saga, which its processor may not have lived to end. */
  void forget(String marketId, int round) {
    jdbc.update(
        """
        with gone as (delete from saga.association where associationValue = ? returning sagaId)
        delete from saga.saga where sagaId in (select sagaId from gone)""",
        marketId + "/" + round);
  }

  /**
   * Fails on another server, where the saga may be behind the token that the processor remembers.
   */
  private Transaction begin(long epoch) {
    turns.acquireUninterruptibly();
    Turn turn;
    try {
      turn = new Turn(transactions.startTransaction());
    } catch (RuntimeException e) {
      turns.release();
      throw e;
    }
    if (guard.epoch() != epoch) {
      turn.rollback();
      throw new IllegalStateException("The database has changed servers");
    }
    return turn;
  }

  /** Axon rolls back after a commit that failed, and the turn must end once. */
  private final class Turn implements Transaction {
    private final Transaction transaction;
    private boolean ended;

    Turn(Transaction transaction) {
      this.transaction = transaction;
    }

    @Override
    public void commit() {
      end(transaction::commit);
    }

    @Override
    public void rollback() {
      end(transaction::rollback);
    }

    private void end(Runnable ending) {
      if (!ended) {
        ended = true;
        try {
          ending.run();
        } finally {
          turns.release();
        }
      }
    }
  }

  private static AnnotatedSagaManager<TradingRoundSaga> sagaManager(
      ConnectionProvider connections, ParameterResolverFactory parameters) {
    var schema = new PostgresSagaSqlSchema(new SagaSchema("saga.saga", "saga.association"));
    schema.setExclusiveLoad(true);
    return AnnotatedSagaManager.<TradingRoundSaga>builder()
        .sagaType(TradingRoundSaga.class)
        .parameterResolverFactory(parameters)
        .listenerInvocationErrorHandler(PropagatingErrorHandler.instance())
        .sagaRepository(
            AnnotatedSagaRepository.<TradingRoundSaga>builder()
                .sagaType(TradingRoundSaga.class)
                .parameterResolverFactory(parameters)
                .sagaStore(
                    JdbcSagaStore.builder()
                        .connectionProvider(connections)
                        .serializer(new SagaSerializer())
                        .sqlSchema(schema)
                        .build())
                .build())
        .build();
  }
}
