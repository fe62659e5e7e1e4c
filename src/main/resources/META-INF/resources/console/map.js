// The map of a network: its nodes and links, their state and load, and the viewport.

import cytoscape from '/webjars/cytoscape/dist/cytoscape.esm.min.mjs';
import { mapStyles } from './map-style.js';
import { layOut, places } from './places.js';
import { arcs } from './subjects.js';
import { TreeLayer } from './tree-layer.js';
import { number } from './words.js';

const PIXELS_FOR_A_NAME = 3000;
const MOST_NODES_REDRAWN_LIVE = 300;
const BEND_PX = 18;
const PAN_KEYS = { ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60] };

export class NetworkMap {
  #cy;
  #shape;
  #positions = [];
  #styledAt = 0;
  #restyleTimer;

  /** The listener gets { kind, id } for a node or link, and null for the background. */
  constructor(container, treeContainer, picked) {
    const cy = cytoscape({ container, autoungrabify: true, autounselectify: true, boxSelectionEnabled: false });
    this.#cy = cy;
    this.trees = new TreeLayer(treeContainer, cy);
    cy.on('tap', ({ target }) => picked(target === cy ? null : target.data('subject')));
    cy.on('mouseover mouseout', 'node, edge', ({ type, target }) => {
      container.style.cursor = type === 'mouseover' ? 'pointer' : '';
      container.title = type === 'mouseover' ? target.data('name') : '';
    });
    cy.on('zoom', () => {
      clearTimeout(this.#restyleTimer);
      this.#restyleTimer = setTimeout(() => Math.abs(Math.log(cy.zoom() / this.#styledAt)) > 0.2 && this.#restyle(), 250);
    });
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => this.#restyle());
    container.addEventListener('keydown', event => this.#press(event));
  }

  /** Builds the map anew only if nodes or links have come, gone or moved. */
  showNetwork(network, withLoad) {
    const shape = JSON.stringify([
      network.network,
      network.nodes.map(({ node, lon, lat }) => JSON.stringify([node, lon, lat])).sort(),
      network.links.map(({ link, a, b }) => JSON.stringify([link, a, b])).sort(),
    ]);
    if (shape !== this.#shape) {
      this.#shape = shape;
      this.#build(network);
    }
    this.#cy.batch(() => {
      for (const { node, name, up, drained } of network.nodes) {
        set(this.#cy.$id(`node ${node}`), { name: name ?? node }).toggleClass('down', !up).toggleClass('drained', Boolean(drained));
      }
      for (const link of network.links) {
        const load = withLoad ? loadOf(link) : {};
        set(this.#cy.$id(`link ${link.link}`), load).toggleClass('down', !link.up).toggleClass('loaded', 'load' in load)
          .toggleClass('drained', Boolean(link.drained)).toggleClass('shunned', Boolean(link.shunned));
      }
    });
    this.trees.updateNames();
  }

  /** Brings a node, a link or a risk's first link into view, if it is not. */
  reveal({ kind, id, links }) {
    const element = this.#cy.$id(kind === 'node' ? `node ${id}` : `link ${links[0]}`);
    if (!this.#countInView([kind === 'node' ? element.position() : element.midpoint()])) this.#cy.center(element);
  }

  zoomBy(factor) {
    const middle = { x: this.#cy.width() / 2, y: this.#cy.height() / 2 };
    this.#cy.zoom({ level: this.#cy.zoom() * factor, renderedPosition: middle });
  }

  /** By the nodes' positions alone, since their sizes follow from the zoom. */
  fit() {
    const cy = this.#cy.resize();
    if (!this.#positions.length) return;
    const [x, y] = ['x', 'y'].map(axis => this.#positions.map(position => position[axis]).sort((a, b) => a - b));
    const room = (size, values) => Math.max(size - 90, size / 2) / Math.max(values.at(-1) - values[0], 200);
    const zoom = Math.min(room(cy.width(), x), room(cy.height(), y));
    const middle = (size, values) => (size - zoom * (values[0] + values.at(-1))) / 2;
    cy.minZoom(1e-9).maxZoom(zoom * 200).minZoom(zoom / 3);
    cy.viewport({ zoom, pan: { x: middle(cy.width(), x), y: middle(cy.height(), y) } });
    this.#restyle();
  }

  #build({ nodes, links }) {
    const positions = places({ nodes, links }) ?? layOut({ nodes, links });
    const parallels = new Map();
    this.trees.clear();
    this.#cy.elements().remove();
    // Styling is the slow part, so the viewport and the style come before the elements.
    this.#positions = [...positions.values()];
    this.fit();
    this.#cy.add([
      ...nodes.map(({ node, name }) => ({ data: describe('node', node, name), position: positions.get(node) })),
      ...links.map(({ link, a, b }) => {
        const pair = JSON.stringify([a, b].sort());
        const rank = parallels.get(pair) ?? 0;
        parallels.set(pair, rank + 1);
        const bend = rank > 0 && { bend: BEND_PX * Math.ceil(rank / 2) * (rank % 2 ? 1 : -1) * (a < b ? 1 : -1) };
        return { data: { ...describe('link', link), source: `node ${a}`, target: `node ${b}`, ...bend } };
      }),
    ]);
    // A large map is moved as a picture, and drawn again when it comes to rest.
    this.#cy.renderer().textureOnViewport = nodes.length > MOST_NODES_REDRAWN_LIVE;
  }

  #countInView(positions) {
    const { x1, x2, y1, y2 } = this.#cy.extent();
    return positions.filter(({ x, y }) => x >= x1 && x <= x2 && y >= y1 && y <= y2).length;
  }

  #restyle() {
    const cy = this.#cy;
    const crowded = this.#countInView(this.#positions) * PIXELS_FOR_A_NAME > cy.width() * cy.height();
    const { network, trees } = mapStyles(cy.zoom(), crowded);
    this.#styledAt = cy.zoom();
    cy.style(network);
    this.trees.cy.style(trees);
  }

  #press(event) {
    const [x, y] = PAN_KEYS[event.key] ?? [];
    if (x !== undefined) this.#cy.panBy({ x, y });
    else if (event.key === '+' || event.key === '-') this.zoomBy(event.key === '+' ? 1.5 : 1 / 1.5);
    else return;
    event.preventDefault();
  }
}

const describe = (kind, id, name = id) => ({ id: `${kind} ${id}`, name, subject: { kind, id } });

/** Writing data restyles an element, so only what differs is written. */
function set(element, data) {
  return Object.entries(data).every(([key, value]) => element.data(key) === value) ? element : element.data(data);
}

/** The busier direction's share of the capacity, or else what the link carries. */
function loadOf(link) {
  const { trees } = link;
  const mbps = Math.max(...arcs(link).map(arc => arc.reservedMbps));
  const share = Math.max(...arcs(link).map(arc => (arc.capacityMbps ? arc.reservedMbps / arc.capacityMbps : 0)));
  if (share > 0) return { share, load: `${Math.round(100 * share)}%` };
  if (trees === 0) return {};
  return { share: Math.min(0.8, Math.log2(1 + trees) / 12), load: mbps > 0 ? `${number(mbps)} Mbit/s` : `${trees}×` };
}
