// A task's three steps. The server reads what was typed, a dry run shows what would happen, and only then is it done.
import { offerColumns } from './columns.js';
import { element, fill, offerRefused, write } from './figures.js';
import { answered, keyFor, unanswered } from './keys.js';

const main = document.querySelector('main');
const form = document.getElementById('ask');
const refusals = JSON.parse(main.dataset.refusals);
const isStaff = main.dataset.staff === 'true';
let request;

class Refused extends Error {
  constructor(problem) {
    const detail = problem.errors?.length ? problem.detail.split(' Row ')[0] : problem.detail;
    super((isStaff ? null : problem.message) ?? refusals[problem.code] ?? withLabels(detail));
    this.code = problem.code;
    this.columns = problem.columns;
    this.rows = (problem.errors ?? []).map(error => `Row ${error.row}: ${error.message}`);
    // A detail about one field begins with that field's name.
    this.place = placeOf(problem.field) ?? placeOf(problem.detail.split(' ')[0]) ?? (problem.code === 'INVALID_FILE' && !this.rows.length ? placeOf('file') : undefined);
  }
}

const mistakePlaces = () => [...form.querySelectorAll('.mistake')];
const placeOf = name => mistakePlaces().find(place => place.dataset.for === name || place.dataset.for.endsWith(`.${name}`));

/** Staff read the API's own words, with the form's labels in place of its fields' names. */
function withLabels(detail) {
  return detail.replace(/^[a-z][\w.]*|\b(\w+\.)?[a-z]+[A-Z]\w*/g, name => (placeOf(name) ? `“${placeOf(name).dataset.label}”` : name));
}

form.addEventListener('submit', event => {
  event.preventDefault();
  attempt(form, review);
});

main.addEventListener('click', ({ target }) => {
  if (target.id === 'confirm') {
    attempt(document.getElementById('review'), carryOut);
  } else if (target.id === 'change' && !main.ariaBusy) {
    show('ask', 'input, select, textarea');
  } else if (target.dataset.values) {
    form.querySelectorAll('[data-values]').forEach(each => (each.ariaPressed = each === target));
    Object.entries(JSON.parse(target.dataset.values)).forEach(([name, value]) => (form.elements.namedItem(name).value = value));
  }
});

for (const [name, value] of new URLSearchParams(location.search)) {
  if (value && ['to', 'id', 'code', 'language'].includes(name) && form.elements.namedItem(name)) {
    form.elements.namedItem(name).value = value;
  }
}
if (form.dataset.empty === 'true' && !form.hidden) {
  attempt(form, review);
}

async function attempt(step, action) {
  if (main.ariaBusy) {
    return;
  }
  const box = step.querySelector('.refusal');
  main.ariaBusy = 'true';
  box.hidden = true;
  try {
    await action();
  } catch (failure) {
    offerColumns(failure.columns);
    if (failure.place) {
      show('ask', 'input, select, textarea');
      showMistakes(place => (place === failure.place ? failure.message : ''));
      return;
    }
    box.textContent = failure instanceof Refused ? failure.message : refusals.UNAVAILABLE;
    box.append(...(failure.rows ?? []).map(row => element('div', row)));
    box.hidden = false;
    box.focus();
  } finally {
    main.ariaBusy = null;
  }
}

async function review() {
  const typed = [...new FormData(form)].map(([name, value]) => [name, value.name ?? value]);
  const response = await fetch(location.href, { cache: 'no-store', headers: { Accept: 'application/problem+json, */*', 'Uncross-Typed': `&${new URLSearchParams(typed)}` } });
  if (!response.ok) {
    throw new Refused(await response.json());
  }
  const read = new DOMParser().parseFromString(await response.text(), 'text/html');
  if (showMistakes(place => read.querySelector(`[data-mistake="${place.dataset.for}"]`)?.textContent ?? '')) {
    return;
  }
  const section = read.getElementById('review');
  const file = form.querySelector('[type=file]')?.files[0];
  // The bytes are kept, so that what is confirmed is what was reviewed.
  request = { ...section.dataset, file: file && (await file.arrayBuffer()) };
  const earlier = unanswered(request);
  const answer = await (await send({ dryRun: true, key: earlier })).json();
  if (earlier && !answer.effects) {
    // That is the earlier try's own answer, and asking again only fetches it.
    await carryOut();
    document.getElementById('before').hidden = false;
    return;
  }
  offerColumns(answer.columns);
  present(section, answer);
  document.getElementById('review').replaceWith(section);
  show('review', 'h2');
}

/** Returns whether there is any. */
function showMistakes(textFor) {
  for (const place of mistakePlaces()) {
    place.textContent = textFor(place);
    place.parentElement.querySelector('input, select, textarea').ariaInvalid = place.textContent ? 'true' : null;
  }
  const first = form.querySelector('[aria-invalid]');
  first?.focus();
  return first !== null;
}

function present(section, answer) {
  fill(section, answer);
  if (main.dataset.refused) {
    offerRefused(section.querySelector('.saved'), answer, JSON.parse(main.dataset.refused));
  }
}

async function carryOut() {
  const response = await send({ dryRun: false, key: keyFor(request) });
  const done = document.getElementById('done');
  const attachment = response.headers.get('Content-Disposition')?.match(/filename="(.+?)"/);
  const answer = attachment ? save(await response.blob(), attachment[1]) : await response.json();
  answered(request);
  const proposed = response.status === 202 && 'approvalId' in answer;
  // A stored answer's warnings are in English, and a holder has read them in the review.
  present(done, { ...(proposed ? {} : answer), warnings: isStaff ? answer.warnings : [] });
  const heading = done.querySelector('h2');
  const none = [...done.querySelectorAll('[data-if-none]')].find(each => answer[each.dataset.ifNone] === 0);
  heading.textContent = proposed ? heading.dataset.proposed : (none?.textContent ?? (write(heading.textContent, answer) || heading.textContent));
  if (answer.receipt) {
    done.querySelector('#receipt').hidden = false;
    done.querySelector('#receipt a').href = URL.createObjectURL(new Blob([answer.receipt], { type: 'application/jose' }));
  }
  const back = new URL(proposed ? '/approvals' : main.dataset.back.replace(/{(\w+)}/g, (_, name) => answer[name]), location.href);
  back.searchParams.set('minPosition', response.headers.get('Journal-Position') ?? 0);
  done.querySelector('#onward').href = back;
  document.getElementById('intro')?.remove();
  show('done', 'h2');
}

async function send({ dryRun, key }) {
  const url = new URL(request.url, location.href);
  const headers = {
    'Content-Type': request.file ? 'application/octet-stream' : 'application/json',
    'X-XSRF-TOKEN': document.querySelector('meta[name=csrf]').content,
    'Uncross-Language': document.documentElement.lang,
    ...(key && { 'Idempotency-Key': key }),
  };
  if (dryRun) {
    url.searchParams.delete('receipt');
    url.searchParams.set('dryRun', 'true');
  }
  const ask = () => fetch(url, { method: request.method, headers, body: request.file ?? request.body });
  let response = await ask();
  if (response.status === 401) {
    // Any read renews the session, which the service that takes writes cannot.
    await fetch('/api/me');
    response = await ask();
  }
  if (response.ok) {
    return response;
  }
  const refused = new Refused(await response.json());
  if (dryRun && refused.code === 'IDEMPOTENCY_KEY_REUSED') {
    // The earlier try was with another file of the same size.
    answered(request);
    return send({ dryRun });
  } else if (!dryRun && response.status < 500 && ![401, 403, 429].includes(response.status)) {
    answered(request);
  }
  throw refused;
}

function save(blob, name) {
  Object.assign(document.createElement('a'), { href: URL.createObjectURL(blob), download: name }).click();
  return {};
}

function show(id, focused) {
  ['ask', 'review', 'done'].forEach(step => (document.getElementById(step).hidden = step !== id));
  document.getElementById(id).querySelector(focused).focus();
}
