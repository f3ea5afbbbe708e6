package dev.uncross.query.venue.todo;

import dev.uncross.shared.money.Money;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that waits of one kind.
 *
 * @param amount null unless it is about money
 * @param ids the first ten of the payments, files, accounts or whatever else is counted
 */
public record ToDoItem(ToDoKind kind, long count, @Nullable Money amount, List<String> ids) {}
