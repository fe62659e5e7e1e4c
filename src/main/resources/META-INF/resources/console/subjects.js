// The things that a preview can be about: nodes, links and risks, each with the event that it supposes.

const WORDS = {
  down: { supposed: 'fails', button: 'Fail it for real…', verb: 'Fail', style: 'danger' },
  up: { supposed: 'returns', button: 'Bring it back…', verb: 'Bring back', style: 'primary' },
  drain: { supposed: 'is drained', button: 'Drain it…', verb: 'Drain', style: 'primary' },
  undrain: { supposed: 'is undrained', button: 'Undrain it…', verb: 'Undrain', style: 'primary' },
};

/** A choice of { kind, id, draining } as it stands in the network now. Undefined if it is not there. */
export function lookUp(network, { kind, id, draining = false }) {
  if (kind === 'risk') {
    const links = network.links.filter(({ risks = [] }) => risks.includes(id)).map(({ link }) => link);
    const event = { type: 'batch', events: links.map(link => ({ type: 'link.down', link })) };
    return links.length ? { kind, id, name: id, links, event, words: WORDS.down } : undefined;
  }
  const part = (kind === 'node' ? network.nodes : network.links).find(candidate => candidate[kind] === id);
  if (!part) return undefined;
  const change = draining ? (part.drained ? 'undrain' : 'drain') : (part.up ? 'down' : 'up');
  const event = { type: `${kind}.${change}`, [kind]: id };
  return { kind, id, draining, name: part.name ?? id, part, links: kind === 'link' ? [id] : [], event, words: WORDS[change] };
}

/** The nodes, links and risks whose id or name holds a text. */
export function matching({ nodes = [], links = [] } = {}, text) {
  return [
    ...nodes.map(({ node, name }) => ({ kind: 'node', id: node, name })),
    ...links.map(({ link }) => ({ kind: 'link', id: link })),
    ...[...new Set(links.flatMap(({ risks = [] }) => risks))].map(risk => ({ kind: 'risk', id: risk })),
  ].filter(({ id, name = '' }) => `${id}\n${name}`.toLowerCase().includes(text.toLowerCase()));
}

/** A link's two directions, each with its own values. */
export function arcs({ a, b, cost, delayMs, capacityMbps, reverse, reservedMbps }) {
  const values = { cost, delayMs, capacityMbps };
  return [
    { from: a, to: b, ...values, reservedMbps: reservedMbps.aToB },
    { from: b, to: a, ...values, ...reverse, reservedMbps: reservedMbps.bToA },
  ];
}
