-- A request's fingerprint is a plain digest, so it confirms a guess at the names in the request.
-- Those that may hold any move here, to be erased with their account or after the retention period.
-- A request is known by the last event that it stored, or if it was a file by its answer.
alter table journal.answer disable trigger append_only;

with moved as materialized (
  select a.caller, a.idempotency_key, a.fingerprint, gen_random_uuid()::text as ref,
         case when e.stream like 'account/%' and not file.is_file then e.stream
              else 'requests/' || ((e.payload::json ->> 'at')::timestamptz at time zone 'Europe/Amsterdam')::date
         end as owner
  from journal.answer a
  join journal.event e using (position),
  lateral (select a.body like '{"dryRun":%' or a.body like '{"statements":%' as is_file) file
  where file.is_file
     or e.type in ('AccountOpened', 'HolderChanged', 'ContraIbanChanged', 'CashDeposited', 'SuspenseResolved')
     or (e.type = 'OrderCancelled' and e.payload::json ->> 'noteRef' is not null)),
kept as (
  insert into detail
  select ref, owner, 'SECRET', fingerprint from moved
  where owner not in (select stream from journal.event where type = 'PersonalDataErased'))
update journal.answer a set fingerprint = 'ref:' || moved.ref from moved
where (a.caller, a.idempotency_key) = (moved.caller, moved.idempotency_key);

alter table journal.answer enable trigger append_only;
