const whole = new Intl.NumberFormat('en', { maximumFractionDigits: 0 });
const rough = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 2 });
const compact = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 3 });
const clock = new Intl.DateTimeFormat('en-GB', {
  hour: '2-digit',
  minute: '2-digit',
  second: '2-digit',
  fractionalSecondDigits: 3,
});

export function count(value: number): string {
  return (value < 100_000 ? whole : compact).format(value);
}

export function rate(perSecond: number): string {
  return (perSecond < 100 ? rough : compact).format(
    perSecond < 0.1 ? Math.ceil(perSecond * 10) / 10 : perSecond,
  );
}

export function duration(ms: number): string {
  const [value, unit] = ms < 0.9995 ? [ms * 1000, 'µs'] : ms < 999.5 ? [ms, 'ms'] : [ms / 1000, 's'];
  return `${value < 9.95 ? value.toFixed(1) : value.toFixed(0)} ${unit}`;
}

export function timeOfDay(epochMs: number): string {
  return clock.format(epochMs);
}

export function plural(number: number, noun: string): string {
  return `${count(number)} ${noun}${number === 1 ? '' : 's'}`;
}

/** Cuts out the middle, since names that share a start differ at the end. */
export function shorten(text: string, length: number): string {
  const half = Math.floor(length / 2);
  return text.length > length ? `${text.slice(0, half - 1)}…${text.slice(-half)}` : text;
}

const ruler = document.createElement('canvas').getContext('2d')!;

/** In pixels, in the page's own typeface. */
export function widthOf(text: string, font: string): number {
  ruler.font = `${font} ${getComputedStyle(document.body).fontFamily}`;
  return Math.ceil(ruler.measureText(text).width);
}
