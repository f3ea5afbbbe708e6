// Puts an answer of the API into a review's templates, with numbers written as the server writes them.

const { euros, separators } = document.body.dataset;
const MAX_ITEMS = 200;

/** On the digits, so that no amount is ever a float. */
function number(value) {
  const [whole, fraction] = String(value).replace('-', '').split('.');
  return whole.replace(/\B(?=(\d{3})+$)/g, separators[0]) + (fraction ? separators[1] + fraction : '');
}

const sign = value => (String(value).startsWith('-') ? '−' : '');

const FORMATS = {
  money: value => sign(value) + euros.replace('{0}', number(value)),
  count: value => sign(value) + number(value),
  words: value => value[0].toUpperCase() + value.slice(1).toLowerCase().replaceAll('_', ' '),
};

/** Nothing, if the answer has none of the template's fields. */
export function write(template, answer) {
  let found = false;
  const text = template.replace(/{(\w*):?(\w*)}/g, (_, name, format) => {
    const value = name ? answer[name] : answer;
    found ||= value != null;
    return value == null ? '' : (FORMATS[format] ?? String)(value);
  });
  return found ? text.replace(/( · )+/g, ' · ').replace(/ · $/, '') : '';
}

/** Everything goes in as text, never as markup: much of it is users' own. */
export const element = (tag, textContent, className = '') => Object.assign(document.createElement(tag), { textContent, className });

/** The answer's list that a row is for. "results?detail" has only the items with that field, and "results!detail" the others. */
function itemsOf(each, answer) {
  const [, list, test, field] = each.match(/(\w+)([?!]?)(\w*)/);
  return (answer[list] ?? []).filter(item => !test || (item[field] != null) === (test === '?'));
}

/** Offers the items that have a detail as a CSV file. No cell can start a formula. */
export function offerRefused(place, answer, { list, columns }) {
  const refused = itemsOf(`${list}?detail`, answer);
  const [fields, headings] = [0, 1].map(turn => columns.filter((_, i) => i % 2 === turn));
  const cell = value => `"${String(value ?? '').replace(/^[=+\-@\t\r]/, "'$&").replaceAll('"', '""')}"`;
  const rows = [headings, ...refused.map(item => fields.map(field => item[field]))];
  place.hidden = refused.length === 0;
  place.querySelector('a').href = URL.createObjectURL(new Blob(rows.map(row => `${row.map(cell).join(',')}\r\n`), { type: 'text/csv' }));
}

export function fill(section, answer) {
  const effects = section.querySelector('.effects');
  if (effects && answer.effects?.length) {
    const whose = ({ name, accountId }) => (accountId && document.querySelector('main').dataset.staff === 'true' ? `${name ? `${name} (${accountId})` : accountId}. ` : '');
    effects.querySelector('ul').append(...answer.effects.map(effect => element('li', whose(effect) + effect.text)));
    effects.hidden = false;
  }
  const warnings = (answer.warnings ?? []).map(text => element('p', text, 'note'));
  section.querySelector('.warnings').replaceChildren(...warnings);
  for (const row of section.querySelectorAll('[data-template]')) {
    const items = row.dataset.each ? itemsOf(row.dataset.each, answer) : [answer];
    const lines = items.slice(0, MAX_ITEMS).map(item => write(row.dataset.template, item)).filter(Boolean);
    if (lines.length === 0) {
      row.remove();
    }
    const more = items.length > MAX_ITEMS ? [`+ ${number(items.length - MAX_ITEMS)}`] : [];
    row.querySelector('dd').prepend(...[...lines, ...more].map(line => element('div', line)));
  }
}
