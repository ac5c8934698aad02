import { type EdgeLabel, Graph, type GraphLabel, layout, type NodeLabel, type Point } from '@dagrejs/dagre';
import { type Place, route, type Size } from './route.js';

/** What is to be laid out. Items refer to each other by their indexes, so no name is ever a key of the library's. */
export interface Sketch {
  readonly boxes: readonly { readonly parent: number | undefined }[];
  readonly cards: readonly (Size & { readonly box: number })[];
  /** The size is that of the label. */
  readonly lines: readonly (Size & { readonly from: number; readonly to: number })[];
}

export interface Drawing extends Size {
  readonly boxes: readonly Place[];
  readonly cards: readonly Place[];
  readonly lines: readonly { readonly label: Point; readonly path: string }[];
}

/** Lays a sketch out left to right or top to bottom, whichever can be shown larger in the room that there is. */
export function layOut(sketch: Sketch, room: Size): Drawing {
  const across = run(sketch, 'LR');
  if (scaleToFit(across, room) >= 0.9) return across;
  const down = run(sketch, 'TB');
  return scaleToFit(down, room) > 1.1 * scaleToFit(across, room) ? down : across;
}

export function scaleToFit(drawing: Size, room: Size): number {
  return Math.min(room.width / drawing.width, room.height / drawing.height);
}

function run({ boxes, cards, lines }: Sketch, rankdir: 'LR' | 'TB'): Drawing {
  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>({ compound: true });
  // The gaps are also the boxes' padding, which must leave room for their titles.
  const gaps = rankdir === 'LR' ? { nodesep: 18, ranksep: 24 } : { nodesep: 16, ranksep: 36 };
  graph.setGraph({ rankdir, ...gaps, edgesep: 14, marginx: 12, marginy: 16 });
  boxes.forEach(({ parent }, i) => {
    graph.setNode(`box${i}`, { width: 0, height: 0 });
    if (parent !== undefined) graph.setParent(`box${i}`, `box${parent}`);
  });
  cards.forEach(({ width, height, box }, i) => {
    graph.setNode(`card${i}`, { width, height });
    graph.setParent(`card${i}`, `box${box}`);
  });
  for (const { from, to, width, height } of lines)
    graph.setEdge(`card${from}`, `card${to}`, { width, height, labelpos: 'c' });
  layout(graph);

  const placed = cards.map((_, i) => graph.node(`card${i}`) as Place);
  // Cards in one column get one width, so that an edge from a narrow one does not cross its neighbours.
  const widthAt = (x: number): number =>
    Math.max(...placed.filter((card) => card.x === x).map(({ width }) => width));
  const places = rankdir === 'LR' ? placed.map((card) => ({ ...card, width: widthAt(card.x) })) : placed;
  const courses = lines.map(({ from, to, width, height }) => {
    const { x = 0, y = 0, points = [] } = graph.edge(`card${from}`, `card${to}`);
    return { from: places[from]!, to: places[to]!, label: { x, y, width, height }, points };
  });
  const paths = route(courses, places, rankdir === 'LR');
  const { width = 0, height = 0 } = graph.graph();
  return {
    width,
    height,
    boxes: boxes.map((_, i) => graph.node(`box${i}`) as Place),
    cards: places,
    lines: courses.map(({ label }, i) => ({ label, path: paths[i]! })),
  };
}
