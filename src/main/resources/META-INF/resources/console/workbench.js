// All that the page shows of one network, kept up to date until another is chosen.

import { follow, get, path } from './api.js';
import { notify } from './dialogs.js';
import { byId, el, render, throttled } from './dom.js';
import { fetchGroups, showGroups } from './group-list.js';
import { showGroup } from './group-panel.js';
import { copiesOf, fetchView, withPlan } from './group-view.js';
import { showLegend } from './legend.js';
import { needsWatching, showMaintenance } from './maintenance.js';
import { exposures } from './protection.js';
import { clearRanking, rankFailures } from './ranking.js';
import { lookUp, matching } from './subjects.js';
import { showWhatIf, tryOut } from './what-if.js';

const MOST_HINTS = 12;

export class Workbench {
  streaming = false;
  #stop = new AbortController();
  #map;
  #formats;
  #chosen;
  #network;
  #list = { groups: [] };
  #pages = 1;
  #group;
  #view = {};
  #subject;
  #outcome;

  constructor(id, group, { map, formats, chosen, connectionChanged }) {
    this.id = id;
    this.#group = group;
    this.#map = map;
    this.#formats = formats;
    this.#chosen = chosen;
    const setStreaming = streaming => {
      this.streaming = streaming;
      connectionChanged();
    };
    follow(id, this.#stop.signal, {
      // What happened while there was no stream is read anew.
      opened: () => [setStreaming(true), this.#loadNetwork(), this.refresh()],
      closed: () => setStreaming(false),
      received: plan => this.#receive(plan),
    });
    this.#draw();
  }

  close() {
    this.#stop.abort();
    clearRanking();
  }

  /** Catches up on what no plan announces: bounds, links that no tree uses, and what is drained or shunned. */
  refresh(revision = this.#network?.revision) {
    const { nodes, links } = this.#network ?? {};
    if (!nodes || revision !== this.#network.revision || [...nodes, ...links].some(needsWatching)) this.#loadNetwork();
    this.#loadGroups();
    this.#loadGroup();
  }

  search() {
    this.#pages = 1;
    this.#loadGroups();
  }

  showMore() {
    this.#pages++;
    this.#loadGroups();
  }

  toggleLoad() {
    this.#loadNetwork();
  }

  choose(group) {
    this.#group = group;
    this.#view = {};
    this.#chosen(group);
    this.#loadGroup();
    this.#draw();
  }

  pick(subject) {
    this.#subject = subject && this.#network && lookUp(this.#network, subject);
    this.#outcome = undefined;
    this.#loadNetwork();
    this.#loadWhatIf();
    this.#draw();
  }

  /** Offers the nodes, links and risks whose id or name holds a text. */
  hint(text) {
    render(byId('find-hints'), matching(this.#network, text).slice(0, MOST_HINTS).map(({ kind, id, name }) =>
      el('option', { value: id }, name ? `${kind} ${name}` : kind)));
  }

  find(text) {
    const matches = matching(this.#network, text);
    const subject = matches.find(({ id, name }) => id === text || name === text) ?? matches[0];
    if (!subject) return notify(`No node, link or risk matches "${text}".`);
    this.#visit(subject);
  }

  rank(kind) {
    rankFailures(this.id, kind, this.#visit);
  }

  /** Picks something that was named away from the map. */
  #visit = subject => {
    this.pick(subject);
    if (!this.#subject) return;
    this.#map.reveal(this.#subject);
    byId('what-if').focus();
  };

  #receive(plan) {
    if ([this.#group, this.#view.twin?.group].includes(plan.group)) {
      this.#view = withPlan(this.#view, plan);
      this.#draw();
      this.#map.trees.flash(plan);
      this.#loadGroup();
    }
    if (byId('show-load').checked || /^(link|node)\./.test(plan.cause.type)) this.#loadNetwork();
    this.#loadGroups();
    this.#loadWhatIf();
  }

  /** A task that fetches, and whose result is dropped if another network has been chosen meanwhile. */
  #loader(periodMs, fetchIt, useIt) {
    return throttled(async () => {
      const result = await fetchIt();
      if (this.#stop.signal.aborted) return;
      useIt(result);
      this.#draw();
    }, periodMs);
  }

  #loadNetwork = this.#loader(800, () => get(path(this.id)), network => {
    const changed = network.revision !== this.#network?.revision;
    this.#network = network;
    this.#map.showNetwork(network, byId('show-load').checked);
    this.#subject &&= lookUp(network, this.#subject);
    if (changed) this.#loadWhatIf();
  });

  #loadGroups = this.#loader(400, () => fetchGroups(this.id, this.#pages), list => {
    this.#list = list;
    if (this.#group === undefined && list.groups.length) this.choose(list.groups[0].group);
  });

  #loadGroup = this.#loader(150, () => fetchView(this.id, this.#group), view => {
    // The stream may have brought newer plans while this was being read.
    const known = [this.#view.plan, this.#view.twin?.plan].filter(Boolean);
    if (view.group === this.#group) this.#view = known.reduce(withPlan, view);
  });

  #loadWhatIf = this.#loader(600, async () => {
    const subject = this.#subject;
    return [subject?.event, subject && (await tryOut(this.id, subject).catch(error => error))];
  }, ([event, outcome]) => {
    if (JSON.stringify(event) === JSON.stringify(this.#subject?.event)) this.#outcome = outcome;
  });

  #draw() {
    const copies = copiesOf(this.#view);
    const plans = copies.map(({ plan }) => plan);
    const actions = { plan: this.#view.plan, choose: group => this.choose(group), pick: this.#visit };

    this.#map.trees.showPlans(copies, exposures(plans, this.#network));
    this.#map.trees.preview(this.#subject, this.#outcome?.plans?.filter(({ group }) => plans.some(plan => plan.group === group)) ?? []);
    showGroups(this.#list, this.#group, actions.choose);
    showMaintenance(this.#network, actions.pick);
    showGroup(this.id, this.#view, this.#formats, actions);
    showWhatIf(this.id, this.#subject, this.#outcome, actions);
    showLegend(copies, this.#network, Boolean(this.#subject));
  }
}
