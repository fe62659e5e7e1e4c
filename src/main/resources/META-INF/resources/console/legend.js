// What the map's colours and signs mean. The rarer signs are listed only while they are in use.

import { byId, el, render } from './dom.js';
import { swatch, treeSwatch } from './map-style.js';

const MOST_TREES = 6;

export function showLegend(copies, { nodes = [], links = [] } = {}, previewing) {
  const trees = copies.flatMap(({ plan, sources, firstLook }) => sources.map((source, index) =>
    [treeSwatch(firstLook + index), copies.length > 1 ? `${plan.group} from ${source}` : `tree of ${source}`]));
  render(byId('legend'), [
    ...trees.slice(0, MOST_TREES),
    previewing && [swatch('preview', 'dashed'), 'would be added'],
    '◆ source', '● member', '▲ unserved', '✕ down',
    ...(copies[0]?.plan.twin?.exposed.length ? ['◎ exposed', [el('span', { class: 'swatch shared' }), 'both copies depend on it']] : []),
    [...nodes, ...links].some(({ drained }) => drained) && '⊘ drained',
    links.some(({ shunned }) => shunned) && '↯ shunned',
  ].filter(Boolean).map(entry => el('li', {}, entry)));
}
