// What is drained and whether it is safe to unplug, and the links that are shunned for flapping.

import { byId, el, render } from './dom.js';
import { chips, clock, count, number, rows } from './words.js';

const MOST_ROWS = 50;

export const needsWatching = ({ drained, shunned }) => drained || shunned;

export function showMaintenance({ nodes = [], links = [] } = {}, pick) {
  const parts = [...nodes.map(part => ['node', part]), ...links.map(part => ['link', part])].filter(([, part]) => needsWatching(part));
  byId('maintenance').hidden = !parts.length;
  render(byId('maintenance-list'), rows(parts, MOST_ROWS, ([kind, part]) =>
    el('li', { class: 'row', 'data-key': `${kind} ${part[kind]}` },
      el('button', { class: 'small', onclick: () => pick({ kind, id: part[kind] }) }, `${kind} ${part.name ?? part[kind]}`),
      verdict(part))));
}

/** The state of one node or link, in full. */
export function showState({ drained, usedBy, shunned, downReason }, choose) {
  return [
    downReason && el('p', { class: 'partial' }, `✕ Down: ${downReason}`),
    drained && !usedBy.total && el('p', { class: 'complete' }, '✓ Drained, and unused: safe to unplug once the controllers have applied the plans.'),
    drained && usedBy.total > 0 && [
      el('p', { class: 'partial' }, `▲ Drained, but not safe to unplug. It is still used by ${count(usedBy.total, 'group')}:`),
      chips('', usedBy.groups, choose, usedBy.total),
    ],
    shunned && el('p', { class: 'partial' }, `↯ Shunned after ${count(shunned.failures, 'failure')}: a last resort until `
      + (shunned.until ? `${clock(shunned.until)}, if it stays up.` : 'it has been up for a while.')),
  ].flat();
}

function verdict({ drained, usedBy, shunned }) {
  if (!drained) return el('span', { class: 'status partial' }, `↯ shunned${shunned.until ? ` to ${clock(shunned.until)}` : ''}`);
  return usedBy.total
    ? el('span', { class: 'status partial' }, `▲ used by ${number(usedBy.total)}`)
    : el('span', { class: 'status complete' }, '✓ safe to unplug');
}
