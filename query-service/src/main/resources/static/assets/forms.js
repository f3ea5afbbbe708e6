// Sends a form with data-api to that route of the API, and shows what came of it.
import { refresh } from './live.js';

/** A form keeps its key until it gets an answer, so that trying again cannot act twice. */
const keys = new WeakMap();

document.addEventListener('input', event => keys.delete(event.target.form));

document.addEventListener('submit', async event => {
  const form = event.target;
  if (!form.dataset.api) {
    return;
  }
  event.preventDefault();
  if (form.ariaBusy || (form.dataset.confirm && !confirm(form.dataset.confirm))) {
    return;
  }
  form.ariaBusy = 'true';
  form.querySelector('.outcome')?.remove();
  try {
    await send(form, event.submitter);
  } catch (failure) {
    const unreachable = failure instanceof TypeError || failure instanceof SyntaxError;
    showProblem(form, unreachable ? 'The venue did not answer. You can safely try again.' : failure.message);
  } finally {
    form.ariaBusy = null;
  }
});

async function send(form, button) {
  if (!keys.has(form)) {
    keys.set(form, crypto.getRandomValues(new Uint32Array(4)).join('-'));
  }
  const file = form.querySelector('[type=file]')?.files[0];
  const fields = fieldsOf(form, button);
  const response = await fetch(form.dataset.api + (file ? `?${new URLSearchParams(fields)}` : ''), {
    method: form.dataset.method ?? 'POST',
    headers: {
      'Content-Type': file ? 'application/octet-stream' : 'application/json',
      'Idempotency-Key': keys.get(form),
      'X-XSRF-TOKEN': document.querySelector('meta[name=csrf]').content,
    },
    body: file ?? JSON.stringify(fields),
  });
  const answer = await response.json();
  if (response.status < 500) {
    keys.delete(form);
  }
  if (!response.ok) {
    showProblem(form, response.status === 401 ? 'Your session has ended. Sign in again.' : answer.detail, answer.errors);
    return;
  }
  if (!fields.dryRun) {
    form.reset();
  }
  if (answer.approvalId) {
    toast(`Nothing is done yet: proposal ${answer.approvalId} waits for a second operator.`);
  } else if ('showResult' in form.dataset) {
    showResult(form, answer);
  } else {
    toast(form.dataset.done.replace(/{(\w+)}/g, (_, name) => answer[name]));
  }
  history.replaceState(null, '', location.pathname);
  await refresh(response.headers.get('Journal-Position') ?? '0').catch(() => location.reload());
}

/** Leaves out what is empty; a name such as rules.tick makes a nested object. */
function fieldsOf(form, button) {
  const fields = {};
  for (const input of form.querySelectorAll('input[name], select[name]')) {
    if (input.value.trim()) {
      const [outer, inner] = input.name.split('.');
      fields[outer] = inner ? { ...fields[outer], [inner]: valueOf(input) } : valueOf(input);
    }
  }
  return button?.name ? { ...fields, [button.name]: button.value } : fields;
}

function valueOf(input) {
  const text = input.value.trim();
  const digits = text.replace(/[\s€]/g, '');
  const demand = (pattern, what) => {
    if (!pattern.test(digits)) {
      throw new Error(`"${text}" is not ${what}.`);
    }
    return digits.replace(',', '.');
  };
  switch (input.dataset.type ?? input.type) {
    case 'whole':
      return Number(demand(/^\d{1,15}$/, 'a whole number without points or commas'));
    case 'money':
      return demand(/^\d+([.,]\d{1,2})?$/, 'an amount with at most two decimals, such as 62.01 or 62,01');
    case 'decimal':
      return demand(/^\d+([.,]\d+)?$/, 'a number such as 0.15 or 0,15');
    case 'boolean':
      return text === 'true';
    case 'datetime-local':
      return inAmsterdam(text);
    default:
      return text;
  }
}

/** The time as typed with Amsterdam's offset on that day, wherever the reader is. */
function inAmsterdam(local) {
  const format = new Intl.DateTimeFormat('en', { timeZone: 'Europe/Amsterdam', timeZoneName: 'longOffset' });
  const zone = format.formatToParts(new Date(`${local}+01:00`)).find(part => part.type === 'timeZoneName');
  return local + zone.value.replace('GMT', '');
}

function showProblem(form, detail, errors = []) {
  const lines = errors.map(error => `Row ${error.row}: ${error.message}`);
  show(form, 'bad', 'alert', lines.length ? detail.split(' Row ')[0] : detail, lines);
}

function showResult(form, answer) {
  const words = name => name.replace(/[A-Z]/g, capital => ` ${capital.toLowerCase()}`);
  const text = value => (value && typeof value === 'object' ? Object.values(value).map(text).join(Array.isArray(value) ? '; ' : ' ') : value ?? '');
  const lines = Object.entries(answer)
    .filter(([name, value]) => name !== 'dryRun' && text(value) !== '')
    .map(([name, value]) => `${words(name)}: ${text(value)}`);
  show(form, 'good', 'status', answer.dryRun ? 'The file is good. Nothing was imported.' : 'The file is imported.', lines);
}

// Everything goes in as text, never as markup: these lines quote users' files.
function show(form, kind, role, heading, lines) {
  const box = Object.assign(document.createElement('div'), { className: `outcome note ${kind}`, role, textContent: heading });
  const list = document.createElement('ul');
  list.append(...lines.map(line => Object.assign(document.createElement('li'), { textContent: line })));
  form.append(box);
  box.append(...(lines.length ? [list] : []));
}

let toastTimer;
function toast(message) {
  const box = document.getElementById('toast');
  box.textContent = message;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => (box.textContent = ''), 8000);
}
