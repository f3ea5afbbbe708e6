package dev.uncross.command.trading.round;

import static java.util.Objects.requireNonNull;

import dev.uncross.command.machinery.journal.JournalSource;
import dev.uncross.plumbing.journal.JournalHead;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.journal.Selection;
import dev.uncross.plumbing.worker.Workers;
import dev.uncross.shared.market.RoundEvent;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import javax.sql.DataSource;
import org.axonframework.common.jdbc.ConnectionProvider;
import org.axonframework.config.Configurer;
import org.axonframework.config.ConfigurerModule;
import org.axonframework.eventhandling.EventHandlerInvoker;
import org.axonframework.eventhandling.EventTrackerStatus;
import org.axonframework.eventhandling.PropagatingErrorHandler;
import org.axonframework.eventhandling.TrackingEventProcessor;
import org.axonframework.eventhandling.TrackingEventProcessorConfiguration;
import org.axonframework.eventhandling.tokenstore.jdbc.JdbcTokenStore;
import org.axonframework.eventhandling.tokenstore.jdbc.TokenSchema;
import org.axonframework.messaging.StreamableMessageSource;
import org.axonframework.modelling.saga.repository.jdbc.JdbcSagaStore;
import org.axonframework.modelling.saga.repository.jdbc.PostgresSagaSqlSchema;
import org.axonframework.modelling.saga.repository.jdbc.SagaSchema;
import org.axonframework.serialization.Serializer;
import org.axonframework.spring.jdbc.SpringDataSourceConnectionProvider;
import org.axonframework.spring.messaging.unitofwork.SpringTransactionManager;
import org.jspecify.annotations.Nullable;
import org.springframework.context.SmartLifecycle;
import org.springframework.stereotype.Component;
import org.springframework.transaction.PlatformTransactionManager;

/**
 * Runs the saga on whichever node holds its token, and shows its failures in the service's health.
 */
@Component
public class SagaProcessing implements SmartLifecycle, ConfigurerModule {
  private static final String PROCESSOR = "trading-round";

  /** How long a dead node's claim keeps the others from taking over. */
  private static final Duration CLAIM_TIMEOUT = Duration.ofSeconds(5);

  /** A failing step is tried again well within this time, so health stays red while it fails. */
  private static final Duration RED_FOR = Duration.ofSeconds(6);

  private final ConnectionProvider connections;
  private final SpringTransactionManager transactions;
  private final JournalSource source;
  private volatile @Nullable TrackingEventProcessor processor;
  private volatile @Nullable Failure failure;
  private volatile boolean running;

  private record Failure(Throwable cause, long atNanos) {}

  SagaProcessing(
      DataSource dataSource,
      PlatformTransactionManager transactionManager,
      JournalReader reader,
      JournalHead head,
      Workers workers) {
    this.connections = new SpringDataSourceConnectionProvider(dataSource);
    this.transactions = new SpringTransactionManager(transactionManager);
    this.source = new JournalSource(reader, head, Selection.of(RoundEvent.class));
    workers.repeat("saga", Duration.ofSeconds(1), this::watch);
  }

  @Override
  public void configureModule(Configurer configurer) {
    configurer
        .eventProcessing()
        .registerSaga(TradingRoundSaga.class)
        .assignHandlerTypesMatching(PROCESSOR, TradingRoundSaga.class::equals)
        .registerSagaStore(axon -> sagaStore())
        .registerDefaultListenerInvocationErrorHandler(axon -> PropagatingErrorHandler.instance())
        .registerEventProcessor(
            PROCESSOR,
            (name, axon, saga) -> {
              processor = newProcessor(saga, axon.serializer());
              return processor;
            });
  }

  private TrackingEventProcessor newProcessor(EventHandlerInvoker saga, Serializer serializer) {
    return TrackingEventProcessor.builder()
        .name(PROCESSOR)
        .eventHandlerInvoker(saga)
        .messageSource(source)
        .transactionManager(transactions)
        .errorHandler(PropagatingErrorHandler.instance())
        .tokenStore(
            JdbcTokenStore.builder()
                .connectionProvider(connections)
                .serializer(serializer)
                .schema(TokenSchema.builder().setTokenTable("saga.token").build())
                .claimTimeout(CLAIM_TIMEOUT)
                .nodeId(UUID.randomUUID().toString())
                .build())
        .trackingEventProcessorConfiguration(
            TrackingEventProcessorConfiguration.forSingleThreadedProcessing()
                // From the start, and not as a replay, which a saga would pass over.
                .andInitialTrackingToken(StreamableMessageSource::createTailToken)
                .andTokenClaimInterval(500, TimeUnit.MILLISECONDS)
                .andEventAvailabilityTimeout(500, TimeUnit.MILLISECONDS)
                .andAutoStart(false))
        .build();
  }

  private JdbcSagaStore sagaStore() {
    var schema = new PostgresSagaSqlSchema(new SagaSchema("saga.saga", "saga.association"));
    schema.setExclusiveLoad(true);
    return JdbcSagaStore.builder()
        .connectionProvider(connections)
        .serializer(new SagaSerializer())
        .sqlSchema(schema)
        .build();
  }

  /** Restarts a failing processor, which on its own would back off for up to a minute. */
  private synchronized void watch() {
    TrackingEventProcessor watched = requireNonNull(processor);
    Optional<Throwable> error =
        watched.processingStatus().values().stream()
            .filter(EventTrackerStatus::isErrorState)
            .map(EventTrackerStatus::getError)
            .findAny();
    if (running && (error.isPresent() || !watched.isRunning())) {
      failure =
          new Failure(
              error.orElseGet(() -> new IllegalStateException("It stopped")), System.nanoTime());
      watched.shutDown();
      watched.start();
    }
    Failure last = failure;
    if (last != null && System.nanoTime() - last.atNanos() < RED_FOR.toNanos()) {
      throw new IllegalStateException("The round saga is failing", last.cause());
    }
  }

  @Override
  public synchronized void start() {
    requireNonNull(processor).start();
    running = true;
  }

  @Override
  public synchronized void stop() {
    running = false;
    requireNonNull(processor).shutDown();
  }

  @Override
  public boolean isRunning() {
    return running;
  }

  @Override
  public int getPhase() {
    return Workers.PHASE;
  }
}
