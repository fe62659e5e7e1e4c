// Imports a topology file that is dropped on the page or chosen with the button.

import { path, post } from './api.js';
import { ask, notify, reporting } from './dialogs.js';
import { byId } from './dom.js';

const MOST_WARNINGS = 3;

/** The listener gets the id of the network that a file went into. */
export function acceptFiles(imported) {
  const take = reporting(async file => {
    const answer = file && (await ask({
      title: `Import ${file.name}`,
      text: 'Its nodes and links are added to the network. Those that are there already keep what the file does not state.',
      fields: [{ name: 'network', label: 'Network', required: '', pattern: '[^\\/]+', value: file.name.replace(/\..*/, '') }],
      yes: 'Import',
    }));
    if (!answer) return;
    const url = `${path(answer.network, 'topology')}?${new URLSearchParams({ name: file.name, keep: true })}`;
    const { summary, warnings } = await post(url, await file.arrayBuffer());
    const rest = warnings.length > MOST_WARNINGS ? [`and ${warnings.length - MOST_WARNINGS} more warnings`] : [];
    notify([summary, ...warnings.slice(0, MOST_WARNINGS), ...rest].join('\n'));
    imported(answer.network);
  });

  byId('import').onclick = () => byId('file').click();
  byId('file').onchange = ({ target }) => {
    take(target.files[0]);
    target.value = '';
  };
  for (const type of ['dragover', 'dragleave', 'drop']) {
    addEventListener(type, event => {
      if (!event.dataTransfer.types.includes('Files')) return;
      event.preventDefault();
      document.body.classList.toggle('dropping', type === 'dragover');
      if (type === 'drop') take(event.dataTransfer.files[0]);
    });
  }
}
