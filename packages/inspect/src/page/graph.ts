import { isDynamic, toneOfNode } from './condition.js';
import { arrowhead, byId, show, svg } from './dom.js';
import { box, Card, cardSize, labelSize, Line } from './graph-parts.js';
import { type Drawing, layOut, scaleToFit, type Sketch } from './layout.js';
import type { Size } from './route.js';
import type { Snapshot } from './snapshot.js';
import { type Topology, topologyOf } from './topology.js';

const ZOOM_STEP = 1.3;
/** Until the reader zooms, the drawing fits its frame within these scales, and scrolls below them. */
const FIT = { min: 0.5, max: 1.25 };
const ROOM_FOR_COUNT = 40;

interface Box {
  readonly kind: 'thread' | 'group' | 'remote';
  readonly title: string;
  readonly parent: number | undefined;
}

/** Threads, groups and modules, and the traffic between them. It is laid out again only when its shape changes. */
export class GraphPanel {
  readonly #frame = byId('graph');
  readonly #canvas = svg('svg');
  #shape = '';
  #size: Size = { width: 1, height: 1 };
  /** `undefined` while it is fitted to its frame. */
  #scale: number | undefined;
  #smallestFit = FIT.min;
  #cards: Card[] = [];
  #lines: Line[] = [];

  constructor(private readonly choose: (module: string) => void) {
    this.#frame.append(this.#canvas);
    byId('zoom-in').onclick = () => this.#zoom(ZOOM_STEP);
    byId('zoom-out').onclick = () => this.#zoom(1 / ZOOM_STEP);
    byId('zoom-fit').onclick = () => {
      this.#smallestFit = 0;
      this.#zoom(undefined);
    };
    new ResizeObserver(() => this.#resize()).observe(this.#frame);
  }

  show(snapshot: Snapshot, chosen: string): void {
    const topology = topologyOf(snapshot, chosen);
    const { modules, edges, nodes } = topology;
    const shape = JSON.stringify([
      modules.map(({ name, group, thread, launcher }) => [name, group, thread, launcher]),
      edges.map((edge) => [edge.from, edge.to, edge.flows.length]),
      nodes.map(({ name }) => name),
    ]);
    if (shape !== this.#shape) this.#draw(topology);
    this.#shape = shape;
    modules.forEach((module, i) =>
      this.#cards[i]!.showModule(module, snapshot.health, module.name === chosen),
    );
    nodes.forEach(({ state }, i) => this.#cards[modules.length + i]!.showState(state, toneOfNode(state)));
    edges.forEach((edge, i) => this.#lines[i]!.show(edge, chosen));
    const part = chosen ? `Around ${chosen}` : 'The busiest part. Choose a module to see what is around it';
    show(byId('graph-note'), topology.isPartial ? part : 'Messages a second; ↩ marks replies');
  }

  #draw(topology: Topology): void {
    const { modules, edges, nodes } = topology;
    const { boxes, sketch } = sketchOf(topology);
    const drawing: Drawing = modules.length > 0 ? layOut(sketch, this.#room) : EMPTY;
    const focused = this.#cards.find(({ element }) => element === document.activeElement)?.element.ariaLabel;
    this.#cards = [
      ...modules.map((module, i) =>
        this.#button(module.name, new Card(module.name, drawing.cards[i]!, isDynamic(module))),
      ),
      ...nodes.map(({ name }, i) => new Card(name, drawing.cards[modules.length + i]!, false)),
    ];
    this.#lines = drawing.lines.slice(0, edges.length).map(({ path, label }) => new Line(path, label));
    const links = drawing.lines.slice(edges.length);
    this.#canvas.replaceChildren(
      arrowhead('edge-tip'),
      ...boxes.map(({ kind, title }, i) => box(kind, title, drawing.boxes[i]!)),
      ...links.map(({ path }) => svg('g', { class: 'edge link idle' }, svg('path', { d: path }))),
      ...[...this.#cards, ...this.#lines].map(({ element }) => element),
    );
    if (focused) this.#cards.find(({ element }) => element.ariaLabel === focused)?.element.focus();
    this.#size = drawing;
    this.#canvas.setAttribute('viewBox', `0 0 ${drawing.width} ${drawing.height}`);
    this.#resize();
  }

  #button(name: string, card: Card): Card {
    const { element } = card;
    Object.assign(element, { role: 'button', tabIndex: 0, ariaLabel: name });
    element.onclick = () => this.choose(name);
    element.onkeydown = (event) => {
      if (event.key !== 'Enter' && event.key !== ' ') return;
      event.preventDefault();
      this.choose(name);
    };
    return card;
  }

  /** Scroll bars are not taken off, since fitting the drawing makes them go. */
  get #room(): Size {
    return { width: this.#frame.offsetWidth - 2, height: this.#frame.offsetHeight - 2 };
  }

  get #shownScale(): number {
    return this.#scale ?? Math.min(Math.max(scaleToFit(this.#size, this.#room), this.#smallestFit), FIT.max);
  }

  /** It keeps the middle of the view where it is. */
  #zoom(factor: number | undefined): void {
    const frame = this.#frame;
    const x = (frame.scrollLeft + frame.clientWidth / 2) / frame.scrollWidth;
    const y = (frame.scrollTop + frame.clientHeight / 2) / frame.scrollHeight;
    this.#scale = factor && Math.min(Math.max(this.#shownScale * factor, 0.05), 3);
    this.#resize();
    frame.scrollTo(
      x * frame.scrollWidth - frame.clientWidth / 2,
      y * frame.scrollHeight - frame.clientHeight / 2,
    );
  }

  #resize(): void {
    const scale = this.#shownScale;
    this.#canvas.setAttribute('width', String(Math.floor(this.#size.width * scale)));
    this.#canvas.setAttribute('height', String(Math.floor(this.#size.height * scale)));
  }
}

const EMPTY: Drawing = { width: 1, height: 1, boxes: [], cards: [], lines: [] };

/** A group that has a thread to itself, as most do, gets one box and not two. */
function sketchOf({ modules, edges, nodes, gateway }: Topology): { boxes: Box[]; sketch: Sketch } {
  const boxes: Box[] = [];
  const boxFor = (kind: Box['kind'], title: string, parent?: number): number => {
    const index = boxes.findIndex(
      (other) => other.kind === kind && other.title === title && other.parent === parent,
    );
    return index >= 0 ? index : boxes.push({ kind, title, parent }) - 1;
  };
  const cards = modules.map((module) => {
    const { name, group, thread } = module;
    const isAlone = modules.every((other) => other.thread !== thread || other.group === group);
    const isNamedAlike = isAlone && (group === '' || thread === group || thread === `${group} pool`);
    const outer = boxFor(
      'thread',
      isAlone && !isNamedAlike ? `thread ${thread} (${group})` : `thread ${thread}`,
    );
    const { width, height } = cardSize(name);
    return {
      width: isDynamic(module) ? Math.max(width, 124 + ROOM_FOR_COUNT) : width,
      height,
      box: isAlone || group === '' ? outer : boxFor('group', `group ${group}`, outer),
    };
  });
  for (const { name } of nodes) cards.push({ ...cardSize(name), box: boxFor('remote', 'remote nodes') });
  const indexOf = (name: string): number => modules.findIndex((module) => module.name === name);
  const lines = edges.map((edge) => ({ from: indexOf(edge.from), to: indexOf(edge.to), ...labelSize(edge) }));
  nodes.forEach((_, i) =>
    lines.push({ from: indexOf(gateway!), to: modules.length + i, width: 0, height: 0 }),
  );
  return { boxes, sketch: { boxes, cards, lines } };
}
