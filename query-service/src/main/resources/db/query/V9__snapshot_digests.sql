-- A snapshot whose text does not fit its digest is damaged, and is passed over. V6 has emptied the table.
alter table account_snapshot add digest text;
