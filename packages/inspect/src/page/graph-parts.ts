import type { Point } from '@dagrejs/dagre';
import { conditionOf, isDynamic } from './condition.js';
import { show, svg, type Tone } from './dom.js';
import { count, rate, shorten, widthOf } from './format.js';
import type { Place, Size } from './route.js';
import type { FlowView, Health, ModuleView } from './snapshot.js';
import type { Edge } from './topology.js';

const NAME_LENGTH = 24;

export function cardSize(name: string): Size {
  return { width: Math.max(124, widthOf(shorten(name, NAME_LENGTH), '600 13px') + 38), height: 44 };
}

/** A module or a remote node. A stack of cards stands for all the instances of a dynamic entry. */
export class Card {
  readonly element: SVGGElement;
  readonly #state = svg('text', { class: 'minor', x: 24, y: 34 });
  readonly #count: SVGTextElement;

  constructor(name: string, { x, y, width, height }: Place, isStack: boolean) {
    const sheet = (offset: number): SVGRectElement =>
      svg('rect', { x: offset, y: offset, width, height, rx: 7, class: offset === 0 ? 'card' : '' });
    this.#count = svg('text', { class: 'count end', x: width - 8, y: 34 });
    this.element = svg(
      'g',
      { class: 'node', transform: `translate(${x - width / 2} ${y - height / 2})` },
      svg('title', {}, name),
      ...(isStack ? [6, 3, 0] : [0]).map(sheet),
      svg('circle', { cx: 13, cy: 15, r: 4 }),
      svg('text', { class: 'name', x: 24, y: 19 }, shorten(name, NAME_LENGTH)),
      this.#state,
      this.#count,
    );
  }

  showModule(module: ModuleView, health: Health, isChosen: boolean): void {
    const { tone, text } = conditionOf(module, health);
    this.showState(text, tone);
    show(this.#count, isDynamic(module) && module.instances > 0 ? `×${count(module.instances)}` : '');
    this.element.setAttribute('aria-pressed', String(isChosen));
  }

  showState(text: string, tone: Tone): void {
    show(this.#state, text);
    this.element.dataset.tone = tone;
  }
}

/** An edge is named for its busiest type, and its label has room for any of them. */
export function labelSize({ flows }: Edge): Size {
  const least = flows.some(({ isReply }) => isReply) ? 100 : 44;
  return { width: Math.max(least, ...captionsOf(flows).map((text) => widthOf(text, '11px'))), height: 28 };
}

function captionsOf(flows: readonly FlowView[]): string[] {
  const sent = flows.filter(({ isReply }) => !isReply).sort((a, b) => b.total - a.total);
  const others = sent.length > 1 ? ` +${sent.length - 1}` : '';
  // The runtime's own names are long, and it is plain from the receiver whose they are.
  return sent.map(({ type }) => shorten(type.replace(/^ringbus\./, ''), NAME_LENGTH) + others);
}

/** An edge, with its type above the line and its rate below. */
export class Line {
  readonly element: SVGGElement;
  readonly #path: SVGPathElement;
  readonly #type: SVGTextElement;
  readonly #rate: SVGTextElement;
  readonly #title = svg('title');

  constructor(path: string, { x, y }: Point) {
    this.#path = svg('path', { d: path, 'marker-end': 'url(#edge-tip)' });
    this.#rate = svg('text', { class: 'rate middle', x, y: y + 13 });
    this.#type = svg('text', { class: 'minor middle', x, y: y - 5 });
    this.element = svg('g', { class: 'edge' }, this.#title, this.#path, this.#type, this.#rate);
  }

  show({ from, to, flows }: Edge, chosen: string): void {
    const sum = (some: FlowView[]): number => some.reduce((total, flow) => total + flow.rate, 0);
    const all = sum(flows);
    const back = sum(flows.filter(({ isReply }) => isReply));
    show(this.#type, captionsOf(flows)[0] ?? '');
    show(this.#rate, all === 0 ? 'idle' : `${rate(all - back)}/s${back > 0 ? ` ↩ ${rate(back)}/s` : ''}`);
    const lines = flows.map((flow) => `${flow.type}: ${rate(flow.rate)}/s, ${count(flow.total)} in all`);
    show(this.#title, [`${from} → ${to}`, ...lines].join('\n'));
    this.#path.setAttribute('stroke-width', (1.1 + Math.min(Math.log10(1 + all) / 2, 2.4)).toFixed(1));
    this.element.classList.toggle('idle', all === 0);
    this.element.classList.toggle('aside', chosen !== '' && from !== chosen && to !== chosen);
  }
}

/** A thread, a group, or the remote nodes. */
export function box(kind: string, title: string, { x, y, width, height }: Place): SVGGElement {
  return svg(
    'g',
    { class: `box ${kind}`, transform: `translate(${x - width / 2} ${y - height / 2})` },
    svg('rect', { width, height, rx: 9 }),
    svg(
      'text',
      { class: 'minor', x: 10, y: 3.5 },
      svg('title', {}, title),
      shorten(title, Math.floor(width / 5.5)),
    ),
  );
}
