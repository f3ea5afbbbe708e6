package dev.uncross.shared.newcomer;

/** What has become of a request for an account. */
public enum RequestStatus {
  PENDING,
  ACCEPTED,
  REFUSED,
  LAPSED
}
