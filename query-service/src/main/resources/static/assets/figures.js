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
function write(template, answer) {
  let found = false;
  const text = template.replace(/{(\w*):?(\w*)}/g, (_, name, format) => {
    const value = name ? answer[name] : answer;
    found ||= value != null;
    return value == null ? '' : (FORMATS[format] ?? String)(value);
  });
  return found ? text : '';
}

export function fill(section, answer) {
  // Any write may warn. The texts go in as text, never as markup.
  const warnings = (answer.warnings ?? []).map(text => Object.assign(document.createElement('p'), { className: 'note', textContent: text }));
  section.querySelector('.warnings').replaceChildren(...warnings);
  for (const row of section.querySelectorAll('[data-template]')) {
    const items = row.dataset.each ? (answer[row.dataset.each] ?? []) : [answer];
    // Of a long list, what was refused matters most.
    const shown = items.toSorted((one, other) => Boolean(other.detail) - Boolean(one.detail)).slice(0, MAX_ITEMS);
    const lines = shown.map(item => write(row.dataset.template, item)).filter(Boolean);
    if (lines.length === 0) {
      row.remove();
    }
    const more = items.length > MAX_ITEMS ? [`+ ${number(items.length - MAX_ITEMS)}`] : [];
    row.querySelector('dd').prepend(...[...lines, ...more].map(line => Object.assign(document.createElement('div'), { textContent: line })));
  }
}
