import type { FlowView, ModuleView, NodeView, Snapshot } from './snapshot.js';

/** More than this could not be read, and would take the layout seconds. The table and the log have them all. */
const MAX_MODULES = 30;
const MAX_EDGES = 60;
const MAX_NODES = 12;
/** The runtime's notices, such as `ModuleUp`, come from every module, and say nothing about who talks to whom. */
const NOTICE = /^ringbus\.\w+$/;

/** All that one module sends to another, with the replies to it. */
export interface Edge {
  readonly from: string;
  readonly to: string;
  readonly flows: FlowView[];
}

/** The part of a system that the graph draws. */
export interface Topology {
  readonly modules: readonly ModuleView[];
  readonly edges: readonly Edge[];
  readonly nodes: readonly NodeView[];
  readonly gateway: string | undefined;
  readonly isPartial: boolean;
}

/** In a large system, that is what is around the chosen module, or else the busiest part. */
export function topologyOf({ modules, flows, cluster }: Snapshot, chosen: string): Topology {
  const all = edgesOf(flows, new Map(modules.map(({ name }, i) => [name, i])));
  const isPartial = modules.length > MAX_MODULES || all.length > MAX_EDGES;
  const isFocused = isPartial && chosen !== '';
  const edges = isFocused ? all.filter(({ from, to }) => from === chosen || to === chosen) : all;

  const weights = new Map(isFocused ? [[chosen, Infinity]] : []);
  for (const edge of edges)
    for (const name of [edge.from, edge.to]) weights.set(name, (weights.get(name) ?? 0) + totalOf(edge));
  const wanted = modules.filter(
    ({ name, launcher }) => weights.has(name) || (!isFocused && launcher !== 'host'),
  );
  const drawn = heaviest(wanted, MAX_MODULES, ({ name }) => weights.get(name) ?? 0);
  const names = new Set<string | undefined>(drawn.map(({ name }) => name));
  const hasGateway = names.has(cluster?.gateway);
  return {
    modules: drawn,
    edges: heaviest(
      edges.filter(({ from, to }) => names.has(from) && names.has(to)),
      MAX_EDGES,
      totalOf,
    ),
    nodes: hasGateway ? cluster!.nodes.slice(0, MAX_NODES) : [],
    gateway: cluster?.gateway,
    isPartial,
  };
}

/** In the manifest's order, so that a system is drawn the same way whichever message came first. */
function edgesOf(flows: readonly FlowView[], order: ReadonlyMap<string, number>): Edge[] {
  const edges = new Map<string, Edge>();
  for (const flow of flows) {
    if (NOTICE.test(flow.type) || !order.has(flow.from) || !order.has(flow.to)) continue;
    const [from, to] = flow.isReply ? [flow.to, flow.from] : [flow.from, flow.to];
    const key = JSON.stringify([from, to]);
    if (!edges.has(key)) edges.set(key, { from, to, flows: [] });
    edges.get(key)!.flows.push(flow);
  }
  const rankOf = ({ from, to }: Edge): number => order.get(from)! * order.size + order.get(to)!;
  return [...edges.values()].sort((a, b) => rankOf(a) - rankOf(b));
}

function totalOf({ flows }: Edge): number {
  return flows.reduce((sum, { total }) => sum + total, 0);
}

/** It keeps their order, and compares only orders of magnitude, so that the choice seldom changes. */
function heaviest<T>(items: readonly T[], limit: number, weightOf: (item: T) => number): T[] {
  const magnitude = (item: T): number => Math.min(Math.ceil(Math.log10(1 + weightOf(item))), 99);
  const kept = new Set(items.toSorted((a, b) => magnitude(b) - magnitude(a)).slice(0, limit));
  return items.filter((item) => kept.has(item));
}
