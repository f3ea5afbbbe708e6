-- A node that remembers more than the database has would number its next event too high.
-- Its plan is kept, and one that was made while the journal was small would scan it for each event.
create function refuse_gap() returns trigger language plpgsql set enable_seqscan = off set jit = off as $$
declare
  gap record;
begin
  select a.stream, a.sequence into gap from added a
  where a.sequence > 0
    and (select true from journal.event e where e.stream = a.stream and e.sequence = a.sequence - 1) is null
  limit 1;
  if found then
    raise exception 'stream % has no event before its number %', gap.stream, gap.sequence
      using errcode = 'integrity_constraint_violation';
  end if;
  return null;
end $$;

create trigger no_gaps after insert on event referencing new table as added
  for each statement execute function refuse_gap();

-- What a node had seen and then found gone. A new row stops every node that is running.
create table loss (
  noticed_at     timestamptz not null default clock_timestamp(),
  intact_through bigint not null,
  seen_position  bigint not null,
  seen_hash      text not null
);
create index on loss (noticed_at);

create trigger append_only before update or delete or truncate on loss
  for each statement execute function refuse_change();

-- Whose an account is decides who may see it, so every node follows the moves and links.
create index on event (position) where type in ('AccountMoved', 'AccountLinked', 'AccountUnlinked');

-- For searches by who acted, and by whose order was refused. A refusal's stream ends in its id of 32 characters.
create index on event (actor, position) where actor <> 'system';
create index on event (left(stream, -32), position) where type = 'OrderRefused';
create index on event (left(stream, -32), substring(payload from '"orderId":"([^"]*)"'), position) where type = 'OrderRefused';

-- A market's accounts in the order of their opening, for the register.
create index on event (split_part(stream, '/', 2), position) where type = 'AccountOpened';

-- The accounts as a command node last had them, in sealed parts. It may be emptied at any time.
create table snapshot (
  part     integer primary key,
  read_to  bigint not null,
  position bigint not null,
  body     bytea not null,
  seal     bytea not null
);
alter table snapshot alter body set storage external;
