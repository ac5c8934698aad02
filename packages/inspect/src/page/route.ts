import type { Point } from '@dagrejs/dagre';

const ARROW = 7;
const PORT_GAP = 14;

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** A rectangle, by its centre. */
export type Place = Point & Size;

/** An edge as the layout leaves it, with a point in each rank that it crosses. */
export interface Course {
  readonly from: Place;
  readonly to: Place;
  readonly label: Place;
  readonly points: readonly Point[];
}

/** A straight piece of an edge: from `start` to `end` in the direction of the ranks, at `side` across it. */
interface Run {
  readonly start: number;
  readonly end: number;
  side: number;
}

/**
 * The SVG path of each edge. The layout's own points aim at the centres of the cards, through their neighbours.
 * Here an edge leaves by a port of its own on the side that faces its goal, and bends only between ranks.
 */
export function route(courses: readonly Course[], cards: readonly Place[], isAcross: boolean): string[] {
  const along = ({ x, y }: Point): number => (isAcross ? x : y);
  const side = ({ x, y }: Point): number => (isAcross ? y : x);
  const length = ({ width, height }: Size): number => (isAcross ? width : height);
  const breadth = ({ width, height }: Size): number => (isAcross ? height : width);
  const at = (a: number, s: number): string => (isAcross ? `${a} ${s}` : `${s} ${a}`);

  const ports = new Map<string, { card: Place; ends: { run: Run; towards: number }[] }>();
  const port = (card: Place, direction: number, towards: number): Run => {
    const edge = along(card) + (direction * length(card)) / 2;
    const run = { start: edge, end: edge, side: side(card) };
    const key = at(edge, run.side);
    if (!ports.has(key)) ports.set(key, { card, ends: [] });
    ports.get(key)!.ends.push({ run, towards });
    return run;
  };

  const obstacles = [...cards, ...courses.map(({ label }) => label)];
  const routes = courses.map(({ from, to, points }) => {
    if (from === to) return undefined;
    const direction = Math.sign(along(to) - along(from));
    const runs = points.slice(1, -1).flatMap((point) => {
      const beside = obstacles.filter((obstacle) => along(obstacle) === along(point));
      const half = direction * 0.42 * Math.max(...beside.map(length));
      return beside.length > 0
        ? { start: along(point) - half, end: along(point) + half, side: side(point) }
        : [];
    });
    const [first = side(to), last = side(from)] = [runs[0]?.side, runs.at(-1)?.side];
    const tip = port(to, -direction, last);
    return [
      port(from, direction, first),
      ...runs,
      Object.assign(tip, { start: tip.end - direction * ARROW }),
    ];
  });

  for (const { card, ends } of ports.values()) {
    const gap = Math.min(PORT_GAP, (breadth(card) - 8) / ends.length);
    ends
      .sort((a, b) => a.towards - b.towards)
      .forEach(({ run }, i) => (run.side += gap * (i - (ends.length - 1) / 2)));
  }

  return routes.map((runs, i) => {
    if (runs === undefined) return loop(courses[i]!, isAcross);
    const pieces = runs.map(({ start, end, side }, n) => {
      const before = runs[n - 1];
      if (before === undefined) return `M${at(start, side)}`;
      const middle = (before.end + start) / 2;
      return `C${at(middle, before.side)} ${at(middle, side)} ${at(start, side)}L${at(end, side)}`;
    });
    return pieces.join('');
  });
}

function loop({ from: { x, y, width, height }, label }: Course, isAcross: boolean): string {
  return isAcross
    ? `M${x + 52} ${y + height / 2}V${label.y - 8}q0 8-8 8h-88q-8 0-8-8V${y + height / 2}`
    : `M${x + width / 2} ${y}H${label.x + 52}q8 0 8-8v-4q0-8-8-8H${x + width / 2}`;
}
