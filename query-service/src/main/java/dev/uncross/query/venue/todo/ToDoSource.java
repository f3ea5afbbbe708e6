package dev.uncross.query.venue.todo;

import dev.uncross.shared.bank.Holds;
import dev.uncross.shared.custody.CustodyBook;
import dev.uncross.shared.market.MarketState;

/**
 * One concept's part of the to-do list. Each is a bean, and all are asked at one moment of the read
 * models.
 */
interface ToDoSource {
  void addTo(ToDo.Builder list, MarketState market, CustodyBook book, Holds holds);
}
