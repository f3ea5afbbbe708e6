package dev.uncross.command.message.telling;

import dev.uncross.shared.event.Event;
import java.util.List;

/** Says who is told what, of some kinds of event. Every bean of this type is asked. */
public interface Teller {
  List<Class<?>> events();

  /** It is given the other tellers' events too, and passes over those. */
  void tell(Event event, Telling telling);
}
