// The searchable list of groups, and the rejected events below it.

import { get, path } from './api.js';
import { byId, el, render } from './dom.js';
import { fetchTroubles } from './installed.js';
import { clock, count, number, saving, status } from './words.js';

const PAGE = 30;

export async function fetchGroups(network, pages) {
  const troubles = fetchTroubles(network);
  const groups = [];
  let page = {};
  do {
    const query = new URLSearchParams({ limit: PAGE, search: byId('search').value, ...(page.next && { after: page.next }) });
    page = await get(`${path(network, 'groups')}?${query}`);
    groups.push(...page.groups);
  } while (page.next && groups.length < pages * PAGE);
  const troubleOf = await troubles;
  return { groups: groups.map(summary => ({ ...summary, trouble: troubleOf.get(summary.group) })), more: Boolean(page.next) };
}

export function showGroups({ groups, more }, chosen, choose) {
  const none = byId('search').value ? 'No group matches.' : 'No groups yet. Send a group.upsert event to define one.';
  render(byId('groups'), groups.map(group => row(group, chosen, choose)), !groups.length && el('li', { class: 'muted' }, none));
  byId('more-groups').hidden = !more;
}

function row(summary, chosen, choose) {
  const { group, served, unserved, cost, twin, exposed, trouble } = summary;
  const members = unserved ? `${number(served)} of ${count(served + unserved, 'member')}` : count(served, 'member');
  return el('li', { 'data-key': group },
    el('button', { 'aria-current': group === chosen, onclick: () => choose(group) },
      el('span', { class: 'row' }, el('strong', {}, group),
        trouble ? el('span', { class: 'status unrouted' }, `✕ ${trouble}`) : status(summary.status)),
      el('span', { class: 'row muted' }, el('span', {}, `${members} · ${number(cost)}`), el('span', {}, saving(summary))),
      twin && el('span', { class: 'row muted' },
        el('span', {}, `twin of ${twin}`), el('span', { class: 'lost' }, exposed > 0 && `◎ ${number(exposed)} exposed`))));
}

export async function showRejections() {
  const { rejections } = await get('/v1/rejections?limit=20');
  byId('rejected-count').textContent = rejections.length || '';
  render(byId('rejections'), !rejections.length && el('li', { class: 'muted' }, 'None.'), rejections.map(rejection =>
    el('li', {},
      el('span', { class: 'muted' }, [clock(rejection.time), rejection.network, rejection.topic].filter(Boolean).join(' · ')),
      el('p', {}, rejection.message),
      Boolean(rejection.original) && el('pre', {}, rejection.original))));
}
