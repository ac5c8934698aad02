import { arrowhead, svg } from './dom.js';
import { count, shorten, timeOfDay } from './format.js';
import type { LoggedMessage } from './snapshot.js';

const GUTTER = 96;
const ROW = 26;
const HEAD = 38;
const LANE = { min: 120, max: 260 };
/** The length of an arrow that goes to no other lifeline. */
const STUB = 28;

/** Draws messages, oldest first, between a lifeline for each manifest entry. `order` keeps those from changing places. */
export function drawSequence(
  frame: HTMLElement,
  messages: readonly LoggedMessage[],
  order: readonly string[],
  epoch: number,
): void {
  const involved = new Set(messages.flatMap(({ from, to }) => [from, to ?? from]));
  const names = [...new Set([...order, ...involved])].filter((name) => involved.has(name));
  const lane = Math.min(
    Math.max(Math.floor((frame.clientWidth - GUTTER) / (names.length + 0.5)), LANE.min),
    LANE.max,
  );
  const xOf = (name: string): number => GUTTER + lane * (names.indexOf(name) + 0.5);
  const width = GUTTER + lane * (names.length + 0.5);
  const height = Math.max(ROW * (messages.length + 0.5), frame.clientHeight - HEAD);

  const heads = names.map((name) =>
    svg(
      'g',
      { transform: `translate(${xOf(name)} 8)` },
      svg('title', {}, name),
      svg('rect', { x: 10 - lane / 2, width: lane - 20, height: 26, rx: 6 }),
      svg('text', { class: 'name middle', y: 17.5 }, shorten(name, Math.floor((lane - 24) / 7))),
    ),
  );
  const lifelines = names.map((name) => svg('path', { class: 'lifeline', d: `M${xOf(name)} 0v${height}` }));
  const arrows = messages.map((message, i) => arrow(message, xOf, ROW * (i + 1) - 4, epoch));
  const wasAtEnd = frame.scrollTop + frame.clientHeight >= frame.scrollHeight - ROW;
  frame.replaceChildren(
    svg('svg', { class: 'heads', width, height: HEAD }, ...heads),
    svg('svg', { width, height }, arrowhead('message-tip'), ...lifelines, ...arrows),
  );
  if (wasAtEnd) frame.scrollTop = frame.scrollHeight;
}

function arrow(message: LoggedMessage, xOf: (name: string) => number, y: number, epoch: number): SVGGElement {
  const { at, type, kind, from, to, skipped, payload } = message;
  const [start, end] = [xOf(from), xOf(to ?? from)];
  const stub = to === undefined ? `M${start} ${y - 4}h${STUB}` : `M${start} ${y - 10}h${STUB}v10h${-STUB}`;
  const note = to === undefined ? ' to nobody' : skipped > 0 ? ` after ${count(skipped)} not shown` : '';
  const place =
    start === end
      ? { class: 'label', x: start + STUB + 6, y }
      : { class: 'label middle', x: (start + end) / 2, y: y - 5 };
  return svg(
    'g',
    { class: `arrow ${to === undefined ? 'unheard' : kind}` },
    svg('title', {}, `${from} → ${to ?? 'nobody'}: ${kind} ${type} ${payload ?? ''}`),
    svg('text', { class: 'minor', x: 12, y: y + 2 }, timeOfDay(epoch + at)),
    svg('path', { d: start === end ? stub : `M${start} ${y}H${end}`, 'marker-end': 'url(#message-tip)' }),
    svg('text', place, shorten(type, 36), svg('tspan', { class: 'minor' }, note)),
  );
}
