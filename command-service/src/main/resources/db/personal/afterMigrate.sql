-- What the roles of deploy/postgres/roles.sql may do here, where they exist.
do $$ begin
  if to_regrole('uncross_command') is not null and to_regrole('uncross_query') is not null then
    grant usage on schema personal to uncross_command, uncross_query;
    grant select, insert, update (owner), delete on personal.detail to uncross_command;
    grant select, insert on personal.survey, personal.alert, personal.review to uncross_command;
    grant select on personal.detail, personal.survey, personal.alert, personal.review to uncross_query;
    grant select, insert on personal.alias to uncross_command, uncross_query;
    grant delete on personal.alias to uncross_command;
    grant select, insert, delete on personal.file to uncross_command;
    grant select on personal.file to uncross_query;
  end if;
end $$;
