-- What the roles of deploy/postgres/roles.sql may do here, where they exist.
do $$ begin
  if to_regrole('uncross_command') is not null and to_regrole('uncross_query') is not null then
    grant usage on schema saga to uncross_command;
    grant select, insert, update, delete on saga.token, saga.saga, saga.association to uncross_command;
    grant usage on sequence saga.association_id_seq to uncross_command;
  end if;
end $$;
