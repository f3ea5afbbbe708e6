package dev.uncross.query.venue.todo;

import dev.uncross.query.message.inbox.OutboxQueries;
import dev.uncross.shared.bank.Holds;
import dev.uncross.shared.custody.CustodyBook;
import dev.uncross.shared.market.MarketState;
import org.springframework.stereotype.Component;

/** Messages that have not reached their readers. */
@Component
record MessagesToDo(OutboxQueries outbox) implements ToDoSource {
  @Override
  public void addTo(ToDo.Builder list, MarketState market, CustodyBook book, Holds holds) {
    OutboxQueries.Waiting waiting = outbox.waiting(market.marketId());
    list.count(ToDoKind.EMAILS_OVERDUE, waiting.overdueEmails());
    list.count(ToDoKind.LETTERS_WAITING, waiting.letters());
    list.each(ToDoKind.EMAIL_REFUSED, outbox.withRefusedEmail(market.marketId()).stream());
    list.each(ToDoKind.NO_ADDRESS, outbox.withoutAddress(market.marketId()).stream());
  }
}
