// What is known of the chosen group: { group, plan, details, installation }, and the same of its twin.

import { get, path } from './api.js';
import { fetchInstalled } from './installed.js';

export async function fetchView(network, group) {
  const [view, installation] = await Promise.all([fetchOne(network, group), group === undefined ? undefined : fetchInstalled(network, group)]);
  const twin = view.plan?.twin && (await fetchOne(network, view.plan.twin.group));
  return { ...view, installation, twin: twin?.plan && twin };
}

/** The view with a plan in place of an older one of the same group. */
export function withPlan(view, plan) {
  const newer = plan.group === view.group && plan.version > view.plan?.version && plan.status !== 'removed';
  return { ...view, plan: newer ? plan : view.plan, twin: view.twin && withPlan(view.twin, plan) };
}

/** What to draw: the group, or both of a pair in the order of their ids, so that each keeps its look whichever is chosen. */
export function copiesOf(view) {
  const views = [view, view.plan?.twin && view.twin].filter(one => one?.plan).sort((a, b) => (a.group < b.group ? -1 : 1));
  return views.map(({ plan, details: { definition, members } }, index) => {
    const unserved = new Set(plan.unserved.map(({ member }) => member));
    return {
      plan,
      sources: definition.sources.map(({ node }) => node),
      firstLook: index && views[0].details.definition.sources.length,
      unservedNodes: members.filter(({ member }) => unserved.has(member)).flatMap(({ attachments }) => attachments.map(({ node }) => node)),
    };
  });
}

async function fetchOne(network, group) {
  try {
    const [plan, details] = group === undefined ? [] : await Promise.all(['plans', 'groups'].map(route => get(path(network, route, group))));
    return { group, plan, details };
  } catch (refusal) {
    if (refusal.status !== 404) throw refusal;
    return { group };
  }
}
