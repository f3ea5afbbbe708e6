// Shows how each column of a form's file was read, and lets that be changed.
import { element } from './figures.js';

const place = document.getElementById('columns');
const chosen = new Map();

function choose(header, name) {
  chosen.set(header.replace(/[;=]/g, ' '), name);
  place.querySelector('input').value = [...chosen].map(pair => pair.join('=')).join(';');
}

export function offerColumns(columns) {
  if (!place || !columns) {
    return;
  }
  const rows = columns.map(({ header, readAs }) => {
    const select = place.querySelector('template').content.firstElementChild.cloneNode(true);
    select.value = readAs ?? '';
    select.addEventListener('change', () => choose(header, select.value));
    const row = element('label', header);
    row.append(select);
    return row;
  });
  place.querySelector('div').replaceChildren(...rows);
  place.hidden = false;
}

place?.form.querySelector('[type=file]').addEventListener('change', () => {
  chosen.clear();
  place.querySelector('input').value = '';
  place.hidden = true;
});
