// The trees of one group or pair, on a clear sheet over the network. A plan then redraws a few hundred elements, not thousands.

import cytoscape from '/webjars/cytoscape/dist/cytoscape.esm.min.mjs';
import { treeLook } from './map-style.js';

const FLASH_MS = 1800;

export class TreeLayer {
  #base;
  #flashes = 0;
  #shown = {};

  /** It follows the network's Cytoscape instance, and takes its positions from there. */
  constructor(container, base) {
    this.#base = base;
    this.cy = cytoscape({ container });
    base.on('viewport', () => this.cy.viewport({ zoom: base.zoom(), pan: base.pan() }));
  }

  clear() {
    this.cy.elements().remove();
    this.#shown = {};
  }

  /** Leaves the names of nodes that are down or drained to the network's sheet, which marks them. */
  updateNames() {
    this.cy.nodes().forEach(node => {
      const name = nameOf(this.#base.$id(node.id()));
      if (node.data('name') !== name) node.data({ name });
    });
  }

  /** Draws a group, the two of a pair side by side, or none. The sources' order gives the trees their looks. */
  showPlans(copies, exposed) {
    const state = copies.map(({ plan, ...rest }) => [plan.group, plan.version, rest]);
    if (this.#isShown('plans', [state, exposed])) return;
    const wanted = new Set(copies.flatMap(({ plan }) =>
      plan.trees.flatMap(({ source, links }) => links.map(hop => hopId(plan.group, source, hop)))));
    this.cy.edges('.tree, .shared').filter(edge => !wanted.has(edge.id())).remove();
    this.cy.nodes().removeClass('member source unserved both exposed shared');
    this.cy.nodes().filter(node => node.degree() === 0).remove();
    copies.forEach((copy, index) => this.#drawTrees(copy, copies.length > 1 ? 2 * index - 1 : 0));
    for (const { sources, firstLook, unservedNodes } of copies) {
      unservedNodes.forEach(node => this.#copy(`node ${node}`).addClass('unserved'));
      sources.forEach((node, index) => this.#copy(`node ${node}`).addClass('source').removeClass('both').data(treeLook(firstLook + index)));
    }
    exposed.members.forEach(node => this.#copy(`node ${node}`).addClass('exposed'));
    exposed.nodes.forEach(node => this.#copy(`node ${node}`).addClass('shared'));
    exposed.links.forEach(link => this.#edge(`shared ${link}`, link, 'shared'));
  }

  /** Shows for a moment what the plan just drawn has added and removed. */
  flash({ group, changes }) {
    const touched = changes.map(change => (change.op === 'add'
      ? this.cy.$id(hopId(group, change.source, change)).addClass('added')
      : this.#edge(`flash ${this.#flashes++}`, change.link, 'removed')));
    setTimeout(() => touched.forEach(edge => edge.removeClass('added').filter('.removed').remove()), FLASH_MS);
  }

  /** Marks a node, a link or the links of a risk, or nothing, and draws the changes that some plans would make. */
  preview(subject, plans) {
    const changes = plans.flatMap(plan => plan.changes.map(change => [hopId(plan.group, change.source, change), change]));
    if (this.#isShown('preview', [this.#shown.plans, subject?.event, changes])) return;
    this.cy.$('.would-add, edge.picked').remove();
    this.cy.$('.would-remove, .picked').removeClass('would-remove picked');
    if (subject?.kind === 'node') this.#copy(`node ${subject.id}`).addClass('picked');
    subject?.links.forEach(link => this.#edge(`picked ${link}`, link, subject.draining ? 'picked draining' : 'picked'));
    for (const [id, { op, link }] of changes) {
      if (op === 'add') this.#edge(`preview ${id}`, link, 'would-add');
      else this.cy.$id(id).addClass('would-remove');
    }
  }

  /** The lane is 0 for a lone group, and -1 or 1 for the side of each link that a twin keeps to. */
  #drawTrees({ plan, sources, firstLook }, lane) {
    for (const { source, links, members } of plan.trees) {
      const look = treeLook(firstLook + Math.max(0, sources.indexOf(source)));
      for (const hop of links) {
        const edge = this.#edge(hopId(plan.group, source, hop), hop.link, 'tree');
        edge.data({ ...look, lane, forward: edge.data('source') === `node ${hop.from}` });
      }
      for (const node of new Set(members.map(member => member.node))) {
        const element = this.#copy(`node ${node}`);
        if (lane > 0 && element.hasClass('member')) element.data({ twinColour: look.colour }).addClass('both');
        else element.data(look).addClass('member');
      }
    }
  }

  /** Whether a part already shows this state, which it is then taken to. */
  #isShown(part, state) {
    const before = this.#shown[part];
    this.#shown[part] = JSON.stringify(state);
    return this.#shown[part] === before;
  }

  /** An edge that lies on a link, or nothing if the link is not on the map. */
  #edge(id, link, classes) {
    const model = this.#base.$id(`link ${link}`);
    if (model.empty() || this.cy.hasElementWithId(id)) return this.cy.$id(id);
    const { source, target, bend } = model.data();
    [source, target].forEach(end => this.#copy(end));
    return this.cy.add({ data: { id, source, target, ...(bend && { bend }) }, classes });
  }

  #copy(id) {
    const model = this.#base.$id(id);
    if (model.empty() || this.cy.hasElementWithId(id)) return this.cy.$id(id);
    return this.cy.add({ data: { id, name: nameOf(model) }, position: { ...model.position() } });
  }
}

const hopId = (group, source, { link, from }) => JSON.stringify([group, source, link, from]);
const nameOf = model => (model.is('.down, .drained') ? '' : model.data('name'));
