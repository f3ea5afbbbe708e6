-- What the roles of deploy/postgres/roles.sql may do here, where they exist.
do $$ begin
  if to_regrole('uncross_command') is not null and to_regrole('uncross_query') is not null then
    grant usage on schema journal to uncross_command, uncross_query;
    grant select, insert on journal.event, journal.answer to uncross_command;
    grant select, update on journal.head to uncross_command;
    grant select on journal.event, journal.head to uncross_query;
    grant select, insert on journal.loss to uncross_command, uncross_query;
    grant select, insert, delete on journal.snapshot to uncross_command;
    grant select on journal.snapshot to uncross_query;
  end if;
end $$;
