// A task's three steps. The server reads what was typed, a dry run shows what would happen, and only then is it done.
import { fill } from './figures.js';

const main = document.querySelector('main');
const form = document.getElementById('ask');
const refusals = JSON.parse(main.dataset.refusals);

/** A request keeps its key until it gets an answer, so that trying again cannot act twice. */
const keys = new Map();
let request;

class Refused extends Error {
  constructor(problem) {
    super(refusals[problem.code] ?? refusals.other ?? (problem.errors?.length ? problem.detail.split(' Row ')[0] : problem.detail));
    this.rows = (problem.errors ?? []).map(error => `Row ${error.row}: ${error.message}`);
  }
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
  }
});

for (const [name, value] of new URLSearchParams(location.search)) {
  if (value && ['to', 'id', 'code'].includes(name) && form.elements.namedItem(name)) {
    form.elements.namedItem(name).value = value;
  }
}
if (form.dataset.empty === 'true') {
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
    // Everything goes in as text, never as markup: these lines quote users' files.
    box.textContent = failure instanceof Refused ? failure.message : refusals.UNAVAILABLE;
    box.append(...(failure.rows ?? []).map(row => Object.assign(document.createElement('div'), { textContent: row })));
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
  if (showMistakes(read)) {
    return;
  }
  const section = read.getElementById('review');
  const file = form.querySelector('[type=file]')?.files[0];
  // The bytes are kept, so that what is confirmed is what was reviewed.
  request = { ...section.dataset, file: file && (await file.arrayBuffer()) };
  const answer = await (await send({ dryRun: true })).json();
  fill(section, answer);
  document.getElementById('review').replaceWith(section);
  show('review', 'h2');
}

function showMistakes(read) {
  for (const place of form.querySelectorAll('.mistake')) {
    place.textContent = read.querySelector(`[data-mistake="${place.dataset.for}"]`)?.textContent ?? '';
    place.parentElement.querySelector('input, select, textarea').ariaInvalid = place.textContent ? 'true' : null;
  }
  const first = form.querySelector('[aria-invalid]');
  first?.focus();
  return first !== null;
}

async function carryOut() {
  const response = await send({ dryRun: false });
  const done = document.getElementById('done');
  const attachment = response.headers.get('Content-Disposition')?.match(/filename="(.+?)"/);
  const answer = attachment ? save(await response.blob(), attachment[1]) : await response.json();
  keys.delete(identity());
  const proposed = response.status === 202 && 'approvalId' in answer;
  fill(done, proposed ? { warnings: answer.warnings } : answer);
  if (proposed) {
    done.querySelector('h2').textContent = done.querySelector('h2').dataset.proposed;
  }
  if (answer.receipt) {
    done.querySelector('#receipt').hidden = false;
    done.querySelector('#receipt a').href = URL.createObjectURL(new Blob([answer.receipt], { type: 'application/jose' }));
  }
  const back = proposed ? '/approvals' : main.dataset.back.replace(/{(\w+)}/g, (_, name) => answer[name]);
  done.querySelector('#onward').href = `${back}?minPosition=${response.headers.get('Journal-Position') ?? 0}`;
  document.getElementById('intro')?.remove();
  show('done', 'h2');
}

function identity() {
  return `${request.url} ${request.body} ${request.file?.byteLength}`;
}

async function send({ dryRun }) {
  const url = new URL(request.url, location.href);
  const headers = {
    'Content-Type': request.file ? 'application/octet-stream' : 'application/json',
    'X-XSRF-TOKEN': document.querySelector('meta[name=csrf]').content,
  };
  if (dryRun) {
    url.searchParams.delete('receipt');
    url.searchParams.set('dryRun', 'true');
  } else {
    keys.set(identity(), keys.get(identity()) ?? crypto.getRandomValues(new Uint32Array(4)).join('-'));
    headers['Idempotency-Key'] = keys.get(identity());
  }
  const ask = () => fetch(url, { method: request.method, headers, body: request.file ?? request.body });
  let response = await ask();
  if (response.status === 401) {
    // Any read renews the session, which the service that takes writes cannot.
    await fetch('/api/me');
    response = await ask();
  }
  if (!response.ok) {
    if (!dryRun && response.status < 500 && ![401, 429].includes(response.status)) {
      keys.delete(identity());
    }
    throw new Refused(await response.json());
  }
  return response;
}

function save(blob, name) {
  Object.assign(document.createElement('a'), { href: URL.createObjectURL(blob), download: name }).click();
  return {};
}

function show(id, focused) {
  ['ask', 'review', 'done'].forEach(step => (document.getElementById(step).hidden = step !== id));
  document.getElementById(id).querySelector(focused).focus();
}
