// A pair of twins: who has two separate paths, who has not, and why.

import { el } from './dom.js';
import { chips, count, rows } from './words.js';

const MOST_ROWS = 50;

const served = plan => plan.trees.flatMap(({ members }) => members.map(({ member }) => member));

/** The twin's view is absent until it has been read. */
export function showProtection({ plan, details: { definition }, twin }, { choose, pick }) {
  if (!definition.twin) return [];
  if (!plan.twin) {
    return [el('p', { class: 'partial' }, `▲ Routed alone: its twin "${definition.twin}" is not defined, or does not name it back.`)];
  }
  const { group, exposed } = plan.twin;
  const byLink = [definition, twin?.details.definition].every(one => one?.disjoint === 'link');
  const copies = new Map();
  [plan, twin?.plan ?? plan].flatMap(served).forEach(member => copies.set(member, (copies.get(member) ?? 0) + 1));
  const single = [...copies.keys()].filter(member => copies.get(member) === 1).sort();
  const safe = Math.max(0, copies.size - single.length - exposed.length);
  return [
    el('h3', {}, 'Protection'),
    chips('Drawn with its twin', [group], choose),
    el('p', { class: safe ? 'complete' : 'muted' }, `${safe ? '✓ ' : ''}${count(safe, 'member')} on two paths with no ${byLink ? 'link' : 'node, link'} or risk in common.`),
    rows(exposed, MOST_ROWS, exposure => exposedRow(exposure, pick)),
    rows(single, MOST_ROWS, member => el('li', { class: 'row' }, el('strong', {}, member), el('span', { class: 'status partial' }, '▲ one copy only'))),
  ];
}

/** What to mark on the map: the exposed members' nodes, and what their two paths share. */
export function exposures(plans, { links = [] } = {}) {
  const exposed = plans[0]?.twin?.exposed ?? [];
  const all = field => new Set(exposed.flatMap(exposure => exposure[field] ?? []));
  const [members, risks] = [all('member'), all('risks')];
  const trees = plans.flatMap(plan => plan.trees);
  const used = new Set(trees.flatMap(tree => tree.links.map(({ link }) => link)));
  const atRisk = links.filter(link => used.has(link.link) && link.risks?.some(risk => risks.has(risk))).map(({ link }) => link);
  return {
    members: trees.flatMap(tree => tree.members).filter(({ member }) => members.has(member)).map(({ node }) => node),
    nodes: [...all('nodes')],
    links: [...new Set([...all('links'), ...atRisk])],
  };
}

function exposedRow(exposure, pick) {
  const shared = (kind, label) => exposure[`${kind}s`]?.length > 0 && chips(label, exposure[`${kind}s`], id => pick({ kind, id }));
  return el('li', { 'data-key': exposure.member },
    el('div', { class: 'row' }, el('strong', {}, exposure.member), el('span', { class: 'status lost' }, '◎ exposed')),
    shared('node', 'Both copies pass'), shared('link', 'Both copies use'), shared('risk', 'Both copies lie in'));
}
