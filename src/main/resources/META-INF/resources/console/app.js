// The console's frame: which network is shown, and whether the service answers.

import { get } from './api.js';
import { byId, el, pause, render } from './dom.js';
import { showRejections } from './group-list.js';
import { acceptFiles } from './importer.js';
import { NetworkMap } from './map.js';
import { count, number } from './words.js';
import { Workbench } from './workbench.js';

const POLL_MS = 2000;

const map = new NetworkMap(byId('map'), byId('trees'), subject => workbench?.pick(subject));
let workbench;
let formats;
let trouble;

// The address holds the choice, so that it can be shared and survives a reload.
const wanted = name => new URLSearchParams(location.hash.slice(1)).get(name) ?? undefined;
const remember = choice => history.replaceState(null, '', `#${new URLSearchParams(choice)}`);

function open(network) {
  remember({ network });
  poll();
}

async function poll() {
  try {
    formats ??= (await get('/v1/formats')).formats;
    showNetworks((await get('/v1/networks')).networks);
    await showRejections();
    trouble = undefined;
  } catch (refusal) {
    trouble = refusal;
  }
  showConnection();
}

function showNetworks(networks) {
  const current = [wanted('network'), workbench?.id]
    .map(id => networks.find(({ network }) => network === id))
    .find(Boolean) ?? networks[0];
  byId('welcome').hidden = Boolean(current);
  byId('network-choice').hidden = document.querySelector('main').hidden = !current;
  if (!current) return;

  const { network, nodes, links, totals, revision } = current;
  render(byId('network'), networks.map(other => el('option', { value: other.network }, other.network)));
  byId('network').value = network;
  byId('totals').textContent =
    `${count(nodes, 'node')} · ${count(links, 'link')} · ${count(totals.groups, 'group')} · ${number(totals.served)} served`
    + (totals.unserved ? ` · ${number(totals.unserved)} unserved` : '')
    + (totals.exposed ? ` · ${number(totals.exposed)} exposed` : '');
  if (network !== workbench?.id) {
    workbench?.close();
    workbench = new Workbench(network, network === wanted('network') ? wanted('group') : undefined, {
      map,
      formats,
      chosen: group => remember({ network, group }),
      connectionChanged: showConnection,
    });
  }
  workbench.refresh(revision);
}

function showConnection() {
  const live = !trouble && (!workbench || workbench.streaming);
  byId('connection').className = live ? 'live' : 'lost';
  byId('connection').textContent = live ? '● Live' : trouble?.status ? `○ ${trouble.message}` : '○ Not connected. Trying again…';
}

byId('first-events').textContent = `curl ${location.origin}/v1/networks/eu/events -d '[
  {"type":"link.upsert","link":"fra-ams","a":"fra","b":"ams","cost":364},
  {"type":"group.upsert","group":"sport-1","sources":[{"node":"fra"}]},
  {"type":"member.join","group":"sport-1","member":"olt-12","node":"ams"}]'`;
byId('network').onchange = ({ target }) => open(target.value);
byId('search').oninput = () => workbench.search();
byId('more-groups').onclick = () => workbench.showMore();
byId('show-load').onchange = () => workbench.toggleLoad();
byId('find-id').oninput = ({ target }) => workbench.hint(target.value);
byId('find').onsubmit = event => {
  event.preventDefault();
  workbench.find(byId('find-id').value.trim());
};
byId('rank').onclick = ({ target }) => target.value && workbench.rank(target.value);
byId('zoom-in').onclick = () => map.zoomBy(1.5);
byId('zoom-out').onclick = () => map.zoomBy(1 / 1.5);
byId('fit').onclick = () => map.fit();
addEventListener('keydown', ({ key }) => {
  if (key === 'Escape' && !byId('question').open) workbench?.pick(null);
});
acceptFiles(open);

for (;;) {
  await poll();
  await pause(POLL_MS);
}
