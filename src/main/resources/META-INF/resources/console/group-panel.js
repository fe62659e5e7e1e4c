// One group: its figures, trees, members and recent plans, and what can be done to it.

import { path, request, send } from './api.js';
import { ask, notify, reporting } from './dialogs.js';
import { byId, el, render } from './dom.js';
import { copiesOf } from './group-view.js';
import { showInstalled } from './installed.js';
import { treeSwatch } from './map-style.js';
import { showProtection } from './protection.js';
import { chips, clock, count, figures, number, rows, saving, status } from './words.js';

const MOST_ROWS = 200;

export function showGroup(network, view, formats, actions) {
  const { plan, details } = view;
  if (!plan) {
    render(byId('group'), el('p', { class: 'muted' }, 'Choose a group to see its trees. Click a link or node to ask what its failure or its drain would do.'));
    return;
  }
  const { summary, definition, members, recent, unknownTags, downSources, downReasons } = details;
  const { sources, firstLook } = copiesOf(view).find(copy => copy.plan === plan);
  const served = plan.trees.reduce((sum, tree) => sum + tree.members.length, 0);
  const act = action => reporting(() => action(network, plan.group));
  render(byId('group'),
    el('div', { class: 'row' }, el('h2', {}, plan.group), status(plan.status)),
    el('p', { class: 'muted' }, terms(definition)),
    el('div', {}, showInstalled(view), downSources.map(node => downSource(node, new Map(Object.entries(downReasons)).get(node))), unknownTags.map(unknownTag),
      plan.drained && stillDrained(plan.drained, actions.pick)),
    figures(
      ['Cost', number(plan.cost), `plan ${plan.version}`],
      ['Shortest paths', number(summary.shortestPathCost), saving(summary)],
      ['Lower bound', ...bound(plan)],
      ['Members served', `${number(served)} of ${number(served + plan.unserved.length)}`]),
    el('div', { class: 'buttons' },
      el('button', { onclick: reporting(() => join(network, plan, '')) }, 'Join a member…'),
      el('button', { onclick: act(optimise) }, 'Optimise…')),
    el('div', {}, plan.unserved.length > 0 && [el('h3', {}, 'Unserved'), rows(plan.unserved, MOST_ROWS, unserved)]),
    el('div', { id: 'protection' }, showProtection(view, actions)),
    el('h3', {}, 'Trees'),
    rows(plan.trees, MOST_ROWS, tree => treeRow(tree, firstLook + Math.max(0, sources.indexOf(tree.source)))),
    el('h3', {}, 'Recent plans'),
    rows(recent.slice(0, 6), MOST_ROWS, recentRow),
    el('details', {}, el('summary', {}, 'Members'), rows(members, MOST_ROWS, member => memberRow(network, plan, member))),
    el('h3', {}, 'Download'),
    el('div', { class: 'buttons' }, formats.map(({ name, description }) =>
      el('button', { class: 'small', title: description, onclick: act((...group) => download(...group, name)) }, name))));
}

/** Asks for the rest of a member, whose node may be known. */
export async function join(network, plan, node) {
  const answer = await ask({
    title: `Join a member to ${groupsOf(plan).join(' and ')}`,
    text: 'Controllers will apply the plan that follows.',
    fields: [
      { name: 'member', label: 'Member', required: '' },
      { name: 'node', label: 'Node', required: '', value: node },
      { name: 'port', label: 'Port (optional)' },
    ],
    yes: 'Join',
  });
  if (answer) await sendToPair(network, plan, { type: 'member.join', ...answer, port: answer.port || undefined });
}

async function leave(network, plan, member) {
  if (await ask({ title: `Take ${member} out of ${groupsOf(plan).join(' and ')}?`, text: 'It will stop getting the stream.', yes: 'Take out' })) {
    await sendToPair(network, plan, { type: 'member.leave', member });
  }
}

const groupsOf = ({ group, twin }) => (twin ? [group, twin.group] : [group]);

function sendToPair(network, plan, event) {
  const events = groupsOf(plan).map(group => ({ ...event, group }));
  return send(network, events.length > 1 ? { type: 'batch', events } : events[0]);
}

async function optimise(network, group) {
  const text = 'A deep search takes any saving, however many links it changes.';
  if (await ask({ title: `Optimise ${group}?`, text, yes: 'Optimise' })) {
    await send(network, { type: 'group.optimize', group });
    notify('A new plan follows only if the search finds a saving.');
  }
}

async function download(network, group, format) {
  const url = `${path(network, 'plans', group)}?${new URLSearchParams({ format })}`;
  const archive = await (await request(url, { headers: { Accept: 'application/zip' } })).blob();
  const href = URL.createObjectURL(archive);
  el('a', { href, download: `${group.replace(/[^\w.-]/g, '_')}-${format}.zip` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10_000);
}

function terms({ address, bandwidthMbps, priority, maxDelayMs, avoid, rearrange }) {
  return [
    address,
    bandwidthMbps && `${number(bandwidthMbps)} Mbit/s`,
    priority && `priority ${priority}`,
    maxDelayMs !== undefined && `within ${number(maxDelayMs)} ms`,
    avoid && `avoids ${avoid.join(', ')}`,
    rearrange && `rearrange ${rearrange}`,
  ].filter(Boolean).join(' · ');
}

function bound({ cost, lowerBound, trees, twin }) {
  if (trees.length === 0) return ['–', 'nobody is served'];
  if (lowerBound === undefined) return ['–', 'not known yet'];
  if (cost - lowerBound <= 1e-9 * cost) return [number(lowerBound), 'proven optimal'];
  if (twin) return [number(lowerBound), 'if it had no twin'];
  return [number(lowerBound), lowerBound > 0 ? `cost is ${(100 * (cost / lowerBound - 1)).toFixed(1)}% above` : ''];
}

const downSource = (node, reason) =>
  el('p', { class: 'partial' }, `✕ The source at ${node} is down, and feeds nobody.`, reason && ` Reason: ${reason}`);

const unknownTag = ({ tag, similar }) =>
  el('p', { class: 'partial' }, `▲ No link has the tag "${tag}", so it avoids nothing.`, similar && ` Did you mean "${similar}"?`);

const stillDrained = ({ links = [], nodes = [] }, pick) => [
  el('p', { class: 'partial' }, '▲ It has no way round all that is drained.'),
  links.length > 0 && chips('Still uses', links, id => pick({ kind: 'link', id })),
  nodes.length > 0 && chips('Still passes', nodes, id => pick({ kind: 'node', id })),
];

const unserved = ({ member, reason, explanation }) =>
  el('li', {},
    el('div', { class: 'row' }, el('strong', {}, member), el('span', { class: 'status partial' }, `▲ ${reason}`)),
    el('span', { class: 'muted' }, explanation));

const treeRow = ({ source, load, links, maxDelayMs, underloaded }, index) =>
  el('li', { class: 'row' },
    el('span', {}, treeSwatch(index), source),
    el('span', { class: 'muted' },
      `load ${number(load)}${underloaded ? ' (too low)' : ''} · ${count(links.length, 'link')} · ${number(maxDelayMs)} ms`));

const recentRow = ({ time, cause, added, removed, cost }) =>
  el('li', { class: 'row' },
    el('span', {}, el('span', { class: 'muted' }, time ? `${clock(time)} ` : ''), cause.type, cause.id ? ` (${cause.id})` : ''),
    el('span', { class: 'muted' }, `+${added} −${removed} · ${number(cost)}`));

const place = ({ node, vlan }) => (vlan ? `${node} in VLAN ${vlan}` : node);

const memberRow = (network, plan, { member, attachments, sourceAddress }) =>
  el('li', { class: 'row', 'data-key': member },
    el('span', {}, member,
      el('span', { class: 'muted' }, ` at ${attachments.map(place).join(' or ')}${sourceAddress ? `, from ${sourceAddress}` : ''}`)),
    el('button', { class: 'small', 'aria-label': `Leave: ${member}`, onclick: reporting(() => leave(network, plan, member)) }, 'Leave…'));
