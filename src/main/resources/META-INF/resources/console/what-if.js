// A chosen node, link or risk: its state, what its failure or its drain would do, and the button that makes that real.

import { path, post, send } from './api.js';
import { ask, reporting } from './dialogs.js';
import { byId, el, render } from './dom.js';
import { join } from './group-panel.js';
import { showState } from './maintenance.js';
import { arcs } from './subjects.js';
import { chips, count, figures, number, rows, signed, status } from './words.js';

const MOST_ROWS = 12;

export const tryOut = (network, { event }) => post(path(network, 'what-if'), JSON.stringify(event));

/** The outcome is undefined while it is being worked out, and an Error if it could not be. */
export function showWhatIf(network, subject, outcome, { plan, choose, pick }) {
  const panel = byId('what-if');
  panel.hidden = byId('preview-banner').hidden = !subject;
  if (!subject) return;

  const { kind, id, name, part, draining, words } = subject;
  const supposition = `${kind} ${name} ${words.supposed}`;
  byId('preview-banner').textContent = `Preview only: if ${supposition}`;
  // After a drain the card stays, since what matters next is when the part is safe to unplug.
  const makeReal = reporting(async () =>
    (await confirmAndSend(network, subject)) && pick(draining && !part.drained ? { kind, id } : null));
  const tab = (label, value) =>
    el('button', { 'aria-pressed': draining === value, onclick: () => pick({ kind, id, draining: value }) }, label);
  render(panel,
    el('div', { class: 'row' },
      el('h2', {}, `What if ${supposition}?`),
      el('button', { class: 'small', onclick: () => pick(null) }, 'Close')),
    el('div', {}, describe(subject, pick)),
    el('div', { id: 'part-state', 'aria-live': 'polite' }, part && showState(part, choose)),
    el('div', { class: 'tabs' }, part && [tab(part.up ? 'Failure' : 'Return', false), tab(part.drained ? 'Undrain' : 'Drain', true)]),
    el('div', { 'aria-live': 'polite' }, consequences(subject, outcome, choose)),
    el('div', { class: 'buttons' },
      part && el('button', { class: words.style, onclick: makeReal }, words.button),
      kind === 'node' && plan && el('button', { onclick: reporting(() => join(network, plan, id)) }, 'Join here…')));
}

function consequences(subject, outcome, choose) {
  if (!outcome || outcome instanceof Error) return el('p', {}, outcome?.message ?? 'Working it out…');
  const { before, after, plans, movedMembers } = outcome;
  if (!plans.length) return el('p', {}, 'No plan would change.');
  const difference = (name, field) => [name, signed(after[field] - before[field]), `to ${number(after[field])}`];
  return [
    figures(
      difference('Members served', 'served'),
      difference('Cost', 'cost'),
      ['Members moved', number(movedMembers), 'off a working path'],
      (before.exposed > 0 || after.exposed > 0) && difference('Members exposed', 'exposed')),
    el('div', {}, subject.event.type.endsWith('.drain') && leftAfterDrain(subject, plans)),
    el('h3', {}, `${count(plans.length, 'plan')} would change`),
    rows(plans, MOST_ROWS, plan =>
      el('li', { class: 'row', 'data-key': plan.group },
        el('button', { class: 'small', onclick: () => choose(plan.group) }, plan.group),
        el('span', { class: 'muted' }, `${count(plan.changes.length, 'change')} `, status(plan.status)))),
  ];
}

function leftAfterDrain({ kind, id }, plans) {
  const staying = plans.filter(({ drained }) => drained?.[`${kind}s`]?.includes(id));
  if (staying.length) return el('p', { class: 'partial' }, `▲ ${count(staying.length, 'group')} would stay on it, having no other way.`);
  return el('p', { class: 'complete' },
    kind === 'link' ? '✓ No group would stay on it.' : '✓ No group would pass through it. Sources and members there may stay.');
}

function describe({ kind, id, part, links }, pick) {
  if (kind === 'risk') return chips('It takes down', links, link => pick({ kind: 'link', id: link }));
  if (kind === 'node') return el('p', { class: 'muted' }, `id ${id}`, part.device && ` · device ${part.device}`);
  const row = (tag, ...cells) => el('tr', {}, cells.map(cell => el(tag, {}, cell)));
  return [
    el('table', { class: 'muted' },
      row('th', count(part.trees, 'tree'), 'Cost', 'ms', 'Mbit/s'),
      arcs(part).map(({ from, to, cost, delayMs, capacityMbps, reservedMbps }) =>
        row('td', `${from} → ${to}`, number(cost), number(delayMs),
          number(reservedMbps) + (capacityMbps === undefined ? '' : ` of ${number(capacityMbps)}`)))),
    part.tags && el('p', { class: 'muted' }, `Tags: ${part.tags.join(', ')}`),
    part.risks && chips('Lies in', part.risks, risk => pick({ kind: 'risk', id: risk })),
  ];
}

async function confirmAndSend(network, { kind, id, event, words: { verb } }) {
  const text = `This sends ${event.type}. Controllers will apply the plans that follow.`;
  return (await ask({ title: `${verb} ${kind} ${id}?`, text, yes: `${verb} the ${kind}` })) && send(network, event);
}
