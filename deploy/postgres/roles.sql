-- Run once in the venue's empty database, by its owner or a superuser, with the three passwords in
-- the environment. The owner needs CREATEROLE, and psql must be 15 or later.
--   psql -v ON_ERROR_STOP=1 -f roles.sql
\getenv owner_password UNCROSS_OWNER_PASSWORD
\getenv command_password UNCROSS_COMMAND_PASSWORD
\getenv query_password UNCROSS_QUERY_PASSWORD

begin;
-- Owns the journal, and is used only to migrate it. Migrating grants the other two their rights.
create role uncross_owner login password :'owner_password';
-- Appends to the journal, and cannot change or remove what is in it.
create role uncross_command login password :'command_password';
-- Only reads the journal. It owns the read models, because a rebuild replaces their tables.
create role uncross_query login password :'query_password';

revoke all on database :"DBNAME" from public;
grant connect on database :"DBNAME" to uncross_owner, uncross_command, uncross_query;

-- Only a role's member can give it a schema.
grant uncross_owner, uncross_query to current_user;
create schema journal authorization uncross_owner;
create schema personal authorization uncross_owner;
create schema saga authorization uncross_owner;
create schema query authorization uncross_query;
create schema query_rebuild authorization uncross_query;
revoke uncross_owner, uncross_query from current_user;
commit;
