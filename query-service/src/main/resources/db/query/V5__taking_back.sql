alter table rule_change add withdrawn_at timestamptz, add withdrawal_reason text;
alter table if exists query_rebuild.rule_change add withdrawn_at timestamptz, add withdrawal_reason text;

-- The reason is there from the start of a revocation, and the time once every balance shows it.
alter table round add revocation_reason text, add revoked_at timestamptz;
alter table if exists query_rebuild.round add revocation_reason text, add revoked_at timestamptz;
