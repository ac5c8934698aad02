const BOOLEANS = new Map([
  ...['true', 'yes', 'on'].map((word) => [word, true] as const),
  ...['false', 'no', 'off'].map((word) => [word, false] as const),
]);

/** The number or boolean that a string spells, or else the string. Quotes and the environment give only strings. */
export function spelledBy(text: string): string | number | boolean {
  const word = text.trim().toLowerCase();
  if (word === 'infinity') return Infinity;
  const isNumber = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/.test(word) && !losesDigits(word);
  return isNumber ? Number(word) : (BOOLEANS.get(word) ?? text);
}

export function losesDigits(text: string): boolean {
  return /^[+-]?\d+$/.test(text) && !Number.isSafeInteger(Number(text));
}

/** What to add to the complaint about a value, if a comma in a number may be the cause. */
export function commaHint(value: unknown): string {
  return typeof value === 'string' && /^\s*[+-]?\d[\d.]*,\d[\d,.]*\s*[a-z]*\s*$/i.test(value)
    ? `. ${COMMA}`
    : '';
}

export const COMMA = 'A number has a decimal point, not a decimal comma, and no commas between thousands';

/** What the spellings of one key have in common: `startTimeout`, `StartTimeout`, `START_TIMEOUT`, `start-timeout`. */
export function fold(key: string): string {
  return key.toLowerCase().replace(/[\s_-]/g, '');
}
