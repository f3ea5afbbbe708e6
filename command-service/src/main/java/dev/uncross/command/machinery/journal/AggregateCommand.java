package dev.uncross.command.machinery.journal;

import org.axonframework.modelling.command.TargetAggregateIdentifier;

/** A command for the aggregate that lives in one stream. */
public interface AggregateCommand {
  @TargetAggregateIdentifier
  String stream();
}
