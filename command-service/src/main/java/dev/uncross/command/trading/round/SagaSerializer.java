package dev.uncross.command.trading.round;

import org.axonframework.serialization.SerializedType;
import org.axonframework.serialization.SimpleSerializedType;
import org.axonframework.serialization.jackson3.Jackson3Serializer;
import org.jspecify.annotations.Nullable;

/**
 * Axon stores a saga under its class's name. This keeps that name fixed wherever the class lives,
 * so that any version finishes a round that any other began. A round whose saga is stored under
 * another name gets a new one, which finds its first steps done.
 */
final class SagaSerializer extends Jackson3Serializer {
  private static final SerializedType STORED = new SimpleSerializedType("TradingRound", null);

  SagaSerializer() {
    super(Jackson3Serializer.builder());
  }

  @Override
  public SerializedType typeForClass(@Nullable Class type) {
    return TradingRoundSaga.class.equals(type) ? STORED : super.typeForClass(type);
  }

  @Override
  protected String resolveClassName(SerializedType type) {
    return type.getName().equals(STORED.getName())
        ? TradingRoundSaga.class.getName()
        : super.resolveClassName(type);
  }
}
