package dev.uncross.command;

import dev.uncross.command.account.state.Account;
import dev.uncross.command.custody.offering.Offering;
import dev.uncross.command.machinery.journal.AggregateCommand;
import dev.uncross.command.machinery.journal.TransactionStorageEngine;
import dev.uncross.command.market.member.Member;
import dev.uncross.command.market.state.Market;
import dev.uncross.command.trading.round.RoundSteps;
import java.util.List;
import org.axonframework.commandhandling.CommandBus;
import org.axonframework.commandhandling.SimpleCommandBus;
import org.axonframework.commandhandling.gateway.CommandGateway;
import org.axonframework.commandhandling.gateway.DefaultCommandGateway;
import org.axonframework.common.lock.NullLockFactory;
import org.axonframework.config.AggregateConfigurer;
import org.axonframework.config.Configurer;
import org.axonframework.config.DefaultConfigurer;
import org.axonframework.eventsourcing.eventstore.EmbeddedEventStore;
import org.axonframework.modelling.command.VersionedAggregateIdentifier;
import org.axonframework.serialization.jackson3.Jackson3Serializer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/**
 * Wires Axon by hand. Its Spring starter would, without a word, choose no transactions, in-memory
 * tokens and sagas, and an error handler that swallows a saga's failure.
 */
@Configuration(proxyBeanMethods = false)
class AxonConfiguration {
  private static final List<Class<?>> AGGREGATES =
      List.of(Member.class, Market.class, Account.class, Offering.class);

  /** Commands run in a journal transaction, not in one of the database. */
  @Bean
  CommandBus commandBus() {
    return SimpleCommandBus.builder().build();
  }

  @Bean
  CommandGateway commandGateway(CommandBus commandBus) {
    return DefaultCommandGateway.builder().commandBus(commandBus).build();
  }

  @Bean(initMethod = "start", destroyMethod = "shutdown")
  org.axonframework.config.Configuration axon(
      CommandBus commandBus, CommandGateway gateway, RoundSteps steps) {
    // Without located modules: one of them calls Axon's vendor at start-up.
    Configurer axon =
        DefaultConfigurer.defaultConfiguration(/* autoLocateConfigurerModules= */ false);
    axon.configureCommandBus(c -> commandBus)
        .registerComponent(CommandGateway.class, c -> gateway)
        .configureSerializer(c -> Jackson3Serializer.builder().build())
        .configureEventStore(
            c ->
                EmbeddedEventStore.builder()
                    .storageEngine(new TransactionStorageEngine())
                    .optimizeEventConsumption(false)
                    .build())
        .registerCommandHandler(c -> steps);
    AGGREGATES.forEach(type -> axon.configureAggregate(aggregate(type)));
    return axon.buildConfiguration();
  }

  /** Needs no lock: the journal refuses the later of two appends that read the same version. */
  private static <A> AggregateConfigurer<A> aggregate(Class<A> type) {
    return AggregateConfigurer.defaultConfiguration(type)
        .configureLockFactory(c -> NullLockFactory.INSTANCE)
        .configureCommandTargetResolver(
            c ->
                command ->
                    new VersionedAggregateIdentifier(
                        ((AggregateCommand) command.getPayload()).stream(), null));
  }
}
