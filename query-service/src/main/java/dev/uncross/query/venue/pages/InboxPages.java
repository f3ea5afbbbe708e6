package dev.uncross.query.venue.pages;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.MEMBER;
import static dev.uncross.plumbing.access.Role.OPERATOR;
import static dev.uncross.plumbing.access.Role.PARTICIPANT;
import static java.util.Objects.requireNonNull;

import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.text.Formats;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.message.inbox.InboxQueries;
import dev.uncross.query.venue.task.Place;
import dev.uncross.query.venue.task.Places;
import dev.uncross.shared.event.Streams;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestParam;

/** The messages of an account or a member. */
@Controller
record InboxPages(Places places, InboxQueries inboxes) {
  private static final int SHOWN = 20;

  @Allowed({OPERATOR, COMPLIANCE, MEMBER, PARTICIPANT})
  @GetMapping(AccountPages.ACCOUNT + "/messages")
  String account(
      @PathVariable Map<String, String> path,
      @RequestParam(required = false) @Nullable String cursor,
      @RequestAttribute Formats f,
      Model model) {
    Place place = places.at(path, null, f, model);
    return inbox(
        Streams.account(place.theMarket().marketId(), place.theAccount().accountId()),
        cursor,
        model);
  }

  @Allowed({OPERATOR, COMPLIANCE, MEMBER})
  @GetMapping(PublicPages.MARKET + "/members/{memberId}/messages")
  String member(
      @PathVariable Map<String, String> path,
      @RequestParam(required = false) @Nullable String cursor,
      @RequestAttribute Formats f,
      Model model) {
    return inbox(
        Streams.member(requireNonNull(places.at(path, null, f, model).member()).memberId()),
        cursor,
        model);
  }

  private String inbox(String owner, @Nullable String cursor, Model model) {
    inboxes.awaitWritten();
    model.addAttribute("messages", inboxes.latest(owner, Paging.of(SHOWN, cursor)));
    return "inbox";
  }
}
