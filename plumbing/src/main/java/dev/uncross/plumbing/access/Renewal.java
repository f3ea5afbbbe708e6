package dev.uncross.plumbing.access;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Optional;

/**
 * Gets a session a new access token from the issuer. Only a service that signs people in has one.
 */
public interface Renewal {
  /** Empty if the session cannot go on. Otherwise the response has its new cookies. */
  Optional<String> renew(HttpServletRequest request, HttpServletResponse response);
}
