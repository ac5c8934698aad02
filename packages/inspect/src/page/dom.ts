/* The only ways in which the page makes elements. Strings become text nodes and attribute values, never markup. */

type Attributes = Readonly<Record<string, string | number>>;
type Child = Node | string;

export function html<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[K] {
  return fill(document.createElement(tag), attributes, children);
}

export function svg<K extends keyof SVGElementTagNameMap>(
  tag: K,
  attributes: Attributes = {},
  ...children: Child[]
): SVGElementTagNameMap[K] {
  return fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

/** How a figure or a state is coloured. */
export type Tone = 'quiet' | 'good' | 'warn' | 'bad';

/** Text that is the same is left alone, and with it the reader's selection. */
export function show(element: HTMLElement | SVGElement, text: string, tone?: Tone): void {
  if (element.textContent !== text) element.textContent = text;
  if (tone) element.dataset.tone = tone;
  else delete element.dataset.tone;
}

/** The tip of an arrow, for `marker-end`. It takes the colour of its line. */
export function arrowhead(id: string): SVGMarkerElement {
  const size = { markerWidth: 9, markerHeight: 9, markerUnits: 'userSpaceOnUse' };
  return svg(
    'marker',
    { id, viewBox: '0 0 10 10', refX: 8, refY: 5, orient: 'auto', ...size },
    svg('path', { d: 'M0 0L10 5L0 10z' }),
  );
}

export interface Row<T> {
  readonly element: Element;
  update?(item: T): void;
}

/** Gives a function that makes `parent` show a list. An item keeps its element, and so its focus, while it stays. */
export function list<T>(
  parent: Element,
  keyOf: (item: T) => unknown,
  create: (item: T) => Row<T>,
): (items: readonly T[]) => void {
  let rows = new Map<unknown, Row<T>>();
  return (items) => {
    const old = rows;
    rows = new Map(items.map((item) => [keyOf(item), old.get(keyOf(item)) ?? create(item)]));
    for (const [key, { element }] of old) if (!rows.has(key)) element.remove();
    let next = parent.firstElementChild;
    for (const item of items) {
      const row = rows.get(keyOf(item))!;
      row.update?.(item);
      if (row.element === next) next = next.nextElementSibling;
      else parent.insertBefore(row.element, next);
    }
  };
}

function fill<T extends Element>(element: T, attributes: Attributes, children: Child[]): T {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}
