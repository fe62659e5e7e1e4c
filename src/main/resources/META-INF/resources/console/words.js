// How figures and states are written.

import { el } from './dom.js';

const numbers = new Intl.NumberFormat('en', { maximumFractionDigits: 2 });
const STATUS_SIGNS = { complete: '✓', partial: '◐', unrouted: '✕', removed: '✕' };
const MOST_CHIPS = 12;

export const number = value => numbers.format(Math.abs(value) >= 1000 ? Math.round(value) : value);
export const signed = value => (value < 0 ? '−' : value > 0 ? '+' : '±') + number(Math.abs(value));
export const count = (amount, noun) => `${number(amount)} ${noun}${amount === 1 ? '' : 's'}`;
export const clock = time => new Date(time).toLocaleTimeString([], { hour12: false });
export const status = name => el('span', { class: `status ${name}` }, `${STATUS_SIGNS[name]} ${name}`);

export function saving({ cost, shortestPathCost }) {
  if (!shortestPathCost) return '';
  const percent = Math.round(100 * (1 - cost / shortestPathCost));
  return percent < 0 ? `${-percent}% dearer` : `${percent}% saved`;
}

/** A grid of [name, value, note]. Entries that are false are left out. */
export const figures = (...entries) =>
  el('dl', { class: 'figures' }, entries.filter(Boolean).map(([name, value, note]) =>
    el('div', {}, el('dt', {}, name), el('dd', {}, value, el('small', {}, note ?? '')))));

/** The first of a long list, with a line that counts the rest. */
export function rows(items, most, row) {
  const rest = items.length > most && el('li', { class: 'muted' }, `and ${number(items.length - most)} more`);
  return el('ul', { class: 'rows' }, items.slice(0, most).map(row), rest);
}

/** A label, and a button for each of the first of some ids. */
export function chips(label, ids, clicked, total = ids.length) {
  const shown = ids.slice(0, MOST_CHIPS);
  return el('p', { class: 'chips muted' }, Boolean(label) && el('span', {}, label),
    shown.map(id => el('button', { class: 'small', onclick: () => clicked(id) }, id)),
    total > shown.length && el('span', {}, `and ${number(total - shown.length)} more`));
}
