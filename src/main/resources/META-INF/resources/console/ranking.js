// The single failures that would do most harm. Each is tried on a copy of the network, so they are ranked only on request.

import { get, path } from './api.js';
import { byId, el, render } from './dom.js';
import { clock, number, rows, signed } from './words.js';

const MOST_ROWS = 10;

let latest;

export function clearRanking() {
  latest = undefined;
  render(byId('failures'));
}

/** The kind is link, node or risk. */
export async function rankFailures(network, kind, pick) {
  const request = (latest = {});
  render(byId('failures'), el('p', { class: 'muted' }, `Failing each ${kind} in turn…`));
  const { failures, total, message } = await get(`${path(network, 'failures')}?of=${kind}s&limit=${MOST_ROWS}`).catch(error => error);
  if (request !== latest) return;
  if (!total) return render(byId('failures'), el('p', { class: 'muted' }, message ?? `There is no ${kind} that could fail.`));
  render(byId('failures'),
    el('p', { class: 'muted' }, `The worst of ${number(total)} at ${clock(Date.now())}. Cut members get their stream back with the repair; lost ones do not.`),
    rows(failures, MOST_ROWS, ({ failure, membersLost, membersCut, costAdded }) =>
      el('li', { class: 'row', 'data-key': failure },
        el('button', { class: 'small', onclick: () => pick({ kind, id: failure }) }, failure),
        el('span', { class: membersLost ? 'lost' : 'muted' }, `${number(membersLost)} lost · ${number(membersCut)} cut · ${signed(costAdded)}`))));
}
