-- It took a third of the time of every insert, under the head's lock. The read model "actors" does its work.
drop index event_actor_position_idx;

-- The stored accounts lack their applications, and are made again from the journal.
delete from snapshot;
