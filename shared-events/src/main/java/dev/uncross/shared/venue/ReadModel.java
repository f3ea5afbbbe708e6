package dev.uncross.shared.venue;

/** The query service's projections. */
public enum ReadModel {
  markets,
  accounts,
  depth,
  bank,
  approvals,
  feed,
  actors,
  invitations
}
