-- Which payout files an operator has fetched. The journal does not know that, so no rebuild touches this table.
-- Nothing was noted of the files made so far, and they count as fetched.
create table payout_download (
    market_id text collate "C" not null,
    number    integer not null,
    primary key (market_id, number)
);
insert into payout_download select market_id, number from payout_file;

-- Lines, deposits, payments and dividends are served from the custody book, which each node folds from the journal.
drop table bank_account, statement, statement_line, deposit, payment, payout_file, blocked_iban, dividend, dividend_share;
drop table if exists query_rebuild.bank_account, query_rebuild.statement, query_rebuild.statement_line,
    query_rebuild.deposit, query_rebuild.payment, query_rebuild.payout_file, query_rebuild.blocked_iban,
            query_rebuild.dividend, query_rebuild.dividend_share;

-- A column has the name of the field that it is bound to.
alter table invoice rename credits to credits_invoice;
alter table if exists query_rebuild.invoice rename credits to credits_invoice;
