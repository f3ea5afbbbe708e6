// Keeps a page current: the server draws it again, and the parts marked data-live are swapped in.

const main = document.querySelector('main');
let drawnAt = performance.now();
let latest = 0;

// Once a form is on its way, going elsewhere would cut it short: signing out would never reach the issuer.
let leaving = false;
addEventListener('submit', event => (leaving = !event.defaultPrevented));

async function refresh() {
  const mine = ++latest;
  const response = await fetch(location.href, { headers: { Accept: 'text/html' } });
  const html = await response.text();
  if (response.redirected && !leaving) {
    location.assign(response.url);
  }
  if (!response.ok || mine !== latest) {
    return;
  }
  const fresh = new DOMParser().parseFromString(html, 'text/html');
  for (const part of document.querySelectorAll('[data-live]')) {
    const next = fresh.getElementById(part.id);
    if (next && !next.isEqualNode(part)) {
      replace(part, next);
    }
  }
  drawnAt = performance.now();
  countDown();
}

/** Keeps the keyboard's and the scroll bars' place. */
function replace(part, next) {
  const focusable = 'a, button, input, select, [tabindex]';
  const focused = [...part.querySelectorAll(focusable)].indexOf(document.activeElement);
  const scrolled = [...part.querySelectorAll('.scroll')].map(box => box.scrollTop);
  part.replaceWith(next);
  next.querySelectorAll('.scroll').forEach((box, i) => (box.scrollTop = scrolled[i] ?? 0));
  next.querySelectorAll(focusable)[focused]?.focus({ preventScroll: true });
}

function countDown() {
  const passed = document.body.dataset.clockRuns === 'true' ? (performance.now() - drawnAt) / 1000 : 0;
  for (const clock of document.querySelectorAll('[data-countdown]')) {
    const left = Math.max(0, Math.round(clock.dataset.countdown - passed));
    const [days, hours, minutes] = [left / 86400, (left / 3600) % 24, (left / 60) % 60].map(Math.floor);
    const [pattern, parts] = days ? [document.body.dataset.days, [days, hours, minutes]] : [document.body.dataset.hours, [hours, minutes, left % 60]];
    clock.textContent = pattern.replace(/{(\d)}/g, (_, i) => parts[i]);
  }
}

let pending;
function refreshSoon() {
  pending ??= setTimeout(() => {
    pending = undefined;
    refresh().then(() => showOffline(false), () => showOffline(true));
  }, 500);
}

function showOffline(offline) {
  document.getElementById('offline').hidden = !offline;
}

// A browser allows few connections to one site, so a tab that is out of sight gives its own up.
let stream;
function listen() {
  stream?.close();
  if (!main.dataset.stream || document.hidden) {
    return;
  }
  stream = new EventSource(main.dataset.stream);
  main.dataset.events.split(' ').forEach(name => stream.addEventListener(name, refreshSoon));
  stream.onopen = () => showOffline(false);
  stream.onerror = () => {
    showOffline(true);
    if (stream.readyState === EventSource.CLOSED) {
      setTimeout(listen, 3000);
    }
  };
}

for (const row of document.querySelectorAll('.scroll .chosen')) {
  const box = row.closest('.scroll');
  box.scrollTop = row.offsetTop - box.clientHeight / 2;
}

// The second half of a double click lands on whatever the first half brought up.
document.addEventListener('click', event => {
  if (event.detail > 1 && event.target.closest('a, button')) {
    event.preventDefault();
    event.stopPropagation();
  }
}, true);

document.addEventListener('visibilitychange', listen);
listen();
countDown();
setInterval(countDown, 1000);
if (main.dataset.poll) {
  setInterval(() => document.hidden || refreshSoon(), main.dataset.poll * 1000);
}
