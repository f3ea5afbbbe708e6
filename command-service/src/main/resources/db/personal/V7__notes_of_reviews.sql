-- A review's note lasts as long as any account that its alert is about, so each of those gets a copy.
insert into detail (ref, owner, kind, value)
select note.ref || '/' || account.id, 'account/' || review.market_id || '/' || account.id, 'SECRET', note.value
from review
     join alert on (alert.market_id, alert.number) = (review.market_id, review.alert)
     join detail note on note.ref = review.note_ref,
     json_array_elements_text(alert.body::json -> 'accountIds') account (id)
where exists (select from detail where owner = 'account/' || review.market_id || '/' || account.id);
