// How the map looks. Each state has a shape, a pattern or a label as well as a colour.

import { el } from './dom.js';

const TREE_COLOURS = 6;
const TREE_PATTERNS = ['solid', 'dashed', 'dotted'];

export const treeLook = index => ({ colour: index % TREE_COLOURS, pattern: TREE_PATTERNS[index % TREE_PATTERNS.length] });

export function swatch(colour, pattern) {
  return el('span', { class: 'swatch', style: `border-top-style: ${pattern}; border-top-color: var(--${colour})` });
}

export function treeSwatch(index) {
  const { colour, pattern } = treeLook(index);
  return swatch(`tree-${colour}`, pattern);
}

/** The styles of the two layers, in pixels of the screen at a zoom. A crowded map is finer and has few names. */
export function mapStyles(zoom, crowded) {
  const page = getComputedStyle(document.documentElement);
  const colour = name => page.getPropertyValue(`--${name}`).trim();
  const px = size => size / zoom;
  const disc = size => ({ width: px(size), height: px(size) });
  const text = (name, size = 11) => ({
    color: colour(name),
    'font-family': 'system-ui, sans-serif',
    'font-size': px(size),
    'text-outline-color': colour('canvas'),
    'text-outline-width': px(2),
  });
  const named = name => ({ ...text(name), label: 'data(name)', 'text-valign': 'center', 'text-margin-y': px(18) });
  const dashes = (on, off) => ({ 'line-style': 'dashed', 'line-dash-pattern': [px(on), px(off)] });
  const halo = (name, opacity) => ({ 'underlay-color': colour(name), 'underlay-opacity': opacity, 'underlay-padding': px(7) });
  const bent = { 'curve-style': 'unbundled-bezier', 'control-point-distances': edge => px(edge.data('bend')) };
  const marked = (sign, name) => ({ ...text(name, 16), ...dashes(3, 4), width: px(2), label: sign, 'text-margin-y': 0, 'line-color': colour(name), 'z-index': 1 });
  const markedNode = (sign, name) => ({
    ...disc(14), ...named(name), shape: 'rectangle', label: node => `${sign} ${node.data('name')}`, 'background-color': colour(name), 'z-index': 1,
  });
  const treeColour = field => element => colour(`tree-${element.data(field)}`);
  const arrow = forward => edge => (edge.data('forward') === forward && !crowded ? 'triangle' : 'none');
  const inLane = edge => {
    const [a, b] = [edge.source().position(), edge.target().position()];
    const scale = px((crowded ? 1.3 : 3) * edge.data('lane')) / (Math.hypot(b.x - a.x, b.y - a.y) || 1);
    return `${((a.y - b.y) * scale).toFixed(6)}px ${((b.x - a.x) * scale).toFixed(6)}px`;
  };

  const network = {
    node: { ...disc(crowded ? 2.5 : 8), ...(!crowded && named('muted')), 'background-color': colour(crowded ? 'link' : 'muted') },
    edge: { width: px(crowded ? 0.7 : 1.5), 'line-color': colour('link'), 'curve-style': 'haystack', 'haystack-radius': 0 },
    ':active': { 'overlay-padding': px(6) },
    'edge[bend]': bent,
    'edge.loaded': {
      ...text('text'),
      width: edge => px((crowded ? 1 : 2) + 7 * edge.data('share')),
      label: crowded ? '' : 'data(load)',
      'line-color': edge => colour(edge.data('share') > 0.8 ? 'flash' : 'link'),
      'text-rotation': 'autorotate',
      'text-margin-y': px(-10),
    },
    'edge.shunned': marked('↯', 'warn'),
    'edge.drained': marked('⊘', 'drained'),
    'edge.down': marked('✕', 'bad'),
    'node.drained': markedNode('⊘', 'drained'),
    'node.down': markedNode('✕', 'bad'),
  };

  const trees = {
    // Names are written again here, so that no tree runs over them.
    node: { ...disc(crowded ? 0.01 : 8), ...(!crowded && named('text')), 'background-color': colour('muted') },
    edge: { width: px(crowded ? 2 : 3.5), 'curve-style': 'straight' },
    'edge[bend]': bent,
    'edge[pattern = "dashed"]': dashes(10, 4),
    'edge[pattern = "dotted"]': dashes(3.5, 2.5),
    'edge[colour], .member, .source': { 'line-color': treeColour('colour'), 'background-color': treeColour('colour') },
    // Twins often run round a ring in opposite directions, so each has its own side of a link, and an arrow.
    'edge[?lane]': {
      width: px(crowded ? 1.6 : 3),
      'source-endpoint': inLane,
      'target-endpoint': inLane,
      'mid-target-arrow-shape': arrow(true),
      'mid-source-arrow-shape': arrow(false),
      'mid-target-arrow-color': treeColour('colour'),
      'mid-source-arrow-color': treeColour('colour'),
      // Cytoscape's arrows do not shrink with their edges below a width of about 3.
      'arrow-scale': px(36) / Math.max((px(3) * 13.37) ** 0.9, 29),
    },
    'edge.shared': { width: px(crowded ? 9 : 20), 'line-color': colour('bad'), 'line-opacity': 0.25, 'z-index': -1 },
    'edge.added': halo('flash', 0.45),
    'edge.removed': { ...dashes(2, 5), 'line-color': colour('muted') },
    'edge.would-add': { ...dashes(10, 4), ...halo('preview', 0.2), 'line-color': colour('preview'), 'z-index': 1 },
    'edge.would-remove': { 'line-opacity': 0.25 },
    'node.member': { ...disc(crowded ? 8 : 15), 'border-width': px(crowded ? 1 : 2), 'border-color': colour('canvas') },
    'node.both': {
      'pie-1-background-color': treeColour('twinColour'),
      'pie-1-background-size': 50,
    },
    'node.shared': { ...halo('bad', 0.25), 'underlay-shape': 'ellipse', 'underlay-padding': px(10) },
    'node.exposed': { 'outline-width': px(2.5), 'outline-color': colour('bad'), 'outline-offset': px(1) },
    'node.unserved': { ...disc(18), shape: 'triangle', 'background-color': colour('warn'), 'z-index': 1 },
    'node.source': { ...disc(22), ...named('text'), shape: 'diamond', 'z-index': 2 },
    'node.picked': { ...halo('preview', 0.45), 'underlay-shape': 'ellipse', 'underlay-padding': px(12) },
    'edge.picked': { ...text('preview', 22), ...halo('preview', 0.35), label: '✂', 'line-opacity': 0, 'z-index': 2 },
    'edge.draining': { label: '⊘' },
  };

  const sheet = rules => Object.entries(rules).map(([selector, style]) => ({ selector, style }));
  return { network: sheet(network), trees: sheet(trees) };
}
