-- What stands in the journal for a token's subject that is an e-mail address.
create table alias (
  subject text collate "C" primary key,  -- encoded as in an actor
  alias   text collate "C" not null unique default 'alias-' || gen_random_uuid()
);

-- An idempotency key belongs to its caller, so those of such subjects go over to their aliases.
insert into alias (subject)
select distinct substring(caller from '[^:]*$') from journal.answer where strpos(caller, '%40') > 0;

alter table journal.answer disable trigger append_only;
update journal.answer set caller = left(caller, -length(subject)) || alias.alias
from alias where strpos(caller, '%40') > 0 and subject = substring(caller from '[^:]*$');
alter table journal.answer enable trigger append_only;
