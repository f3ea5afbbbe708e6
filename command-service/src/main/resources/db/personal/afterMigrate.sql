-- What the roles of deploy/postgres/roles.sql may do here, where they exist.
do $$ begin
  if to_regrole('uncross_command') is not null and to_regrole('uncross_query') is not null then
    grant usage on schema personal to uncross_command, uncross_query;
    grant select, insert, update (owner), delete on personal.detail to uncross_command;
    grant select, insert on personal.survey, personal.alert, personal.review to uncross_command;
    grant select on personal.detail, personal.survey, personal.alert, personal.review to uncross_query;
    grant select, insert on personal.alias to uncross_command, uncross_query;
    grant delete on personal.alias to uncross_command;
    grant select, insert, update, delete on personal.session to uncross_command, uncross_query;
    grant select, insert, delete on personal.file to uncross_command;
    grant select, insert, update, delete on personal.message, personal.message_progress to uncross_command;
    grant select, insert, delete on personal.shared_content, personal.refused_email to uncross_command;
    grant select on personal.file, personal.message_progress, personal.shared_content, personal.refused_email to uncross_query;
    grant select (id, owner, market_id, at, kind, content, shared_ref, enclosed_type, enclosed_id, delivery, queued_at,
                  delivered_at, letter_file, message_id) on personal.message to uncross_query;
  end if;
end $$;
