-- As JSON, and null without any. What they reserve is part of the reserved columns.
alter table account add applications text;
