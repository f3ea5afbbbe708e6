package dev.uncross.query.venue.pages;

import dev.uncross.plumbing.problem.Refusal;
import java.util.function.Supplier;
import org.springframework.ui.Model;

/** A search that is refused keeps its page and its form. */
final class Searches {
  private Searches() {}

  /** Puts into the model either the result, under this name, or the {@code mistake}. */
  static void show(Model model, String name, Supplier<?> search) {
    try {
      model.addAttribute(name, search.get());
    } catch (Refusal refusal) {
      if (refusal.code().status() >= 500) {
        throw refusal;
      }
      model.addAttribute("mistake", refusal.detail());
    }
  }
}
