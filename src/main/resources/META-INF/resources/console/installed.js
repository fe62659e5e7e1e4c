// Whether a group's plan is on the devices, as coppice control reports it.

import { get, path } from './api.js';
import { el, pause } from './dom.js';
import { number } from './words.js';

const PATIENCE_MS = 1000;

/** It comes from Kafka, and the rest of the panel must not wait while that is away. */
export const fetchInstalled = (network, group) =>
  Promise.race([get(path(network, 'installed', group)).catch(() => undefined), pause(PATIENCE_MS)]);

/** By group, a few words on what keeps it from its viewers although it has a plan. */
export async function fetchTroubles(network) {
  const ask = filter => Promise.race([get(`${path(network, 'installed')}?${filter}&limit=1000`).catch(() => undefined), pause(PATIENCE_MS)]);
  const [troubled, failed] = await Promise.all([ask('problem=any'), ask('state=failed')]);
  return new Map([
    ...(troubled?.groups ?? []).map(({ group, traffic }) => [group, traffic.problems[0].kind.replace('-', ' ')]),
    ...(failed?.groups ?? []).map(({ group }) => [group, 'not installed']),
  ]);
}

/** Nothing for a network that no control has ever run. */
export function showInstalled({ plan, installation }) {
  if (!installation?.control) return false;
  const { sources = [], problems = [] } = installation.traffic ?? {};
  return el('div', {},
    showState(plan, installation, problems.length > 0),
    problems.filter(({ kind }) => kind !== 'source-down').map(({ message }) => el('p', { class: 'unrouted stream-problem' }, `✕ ${message[0].toUpperCase()}${message.slice(1)}.`)),
    sources.length > 0 && el('p', { id: 'feeds' }, sources.map(showFeed).join('; '), '.'));
}

const showFeed = ({ source, sending, mbps }) => `${source} sends ${sending ? `${number(mbps)} Mbit/s` : 'nothing'}`;

function showState(plan, { control, version, state, installed, reason }, troubled) {
  const current = version >= plan.version;
  const held = installed === undefined ? 'No plan is known to be on the devices' : `The devices have plan ${installed}`;
  const stopped = !control.running && ` The control on ${control.host} has stopped, so nothing is checked or repaired.`;
  if (current && state === 'installed') {
    const [colour, mark] = troubled || stopped ? ['partial', '▲'] : ['complete', '✓'];
    return el('p', { id: 'installed' }, el('span', { class: `status ${colour}` }, `${mark} installed`), ` ${held}.`, stopped);
  }
  const failed = current && state === 'failed';
  return el('p', { id: 'installed' },
    el('span', { class: `status ${failed ? 'unrouted' : 'partial'}` }, failed ? '✕ not installed' : '◐ pending'),
    ` ${held}. Plan ${plan.version}: ${current ? reason : 'it is on its way to the devices'}.`);
}
