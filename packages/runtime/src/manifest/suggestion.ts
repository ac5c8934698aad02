import { closest, distance } from 'fastest-levenshtein';

/** ` Did you mean "x"?`, if one of the choices is near enough, and otherwise nothing. */
export function suggestion(word: string, choices: readonly string[]): string {
  const lower = choices.map((choice) => choice.toLowerCase());
  const best = closest(word.toLowerCase(), lower) as string | undefined;
  if (best === undefined || distance(word.toLowerCase(), best) > Math.max(2, word.length / 3)) return '';
  return ` Did you mean "${choices[lower.indexOf(best)]}"?`;
}
