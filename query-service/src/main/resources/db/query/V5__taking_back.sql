alter table rule_change add withdrawn_at timestamptz, add withdrawal_reason text;
alter table if exists query_rebuild.rule_change add withdrawn_at timestamptz, add withdrawal_reason text;
