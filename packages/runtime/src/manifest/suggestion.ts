import { closest, distance } from 'fastest-levenshtein';

/** The choice that a word is most like, if that is near enough for the word to be a slip. */
export function nearest(word: string, choices: readonly string[]): string | undefined {
  const lower = choices.map((choice) => choice.toLowerCase());
  const best = closest(word.toLowerCase(), lower) as string | undefined;
  const tolerance = word.length < 4 ? 1 : Math.max(2, word.length / 3);
  const isNear = best !== undefined && distance(word.toLowerCase(), best) <= tolerance;
  return isNear ? choices[lower.indexOf(best)] : undefined;
}

/** ` Did you mean "x"?`, if one of the choices is near enough, and otherwise nothing. */
export function suggestion(word: string, choices: readonly string[]): string {
  const meant = nearest(word, choices);
  return meant === undefined ? '' : ` Did you mean "${meant}"?`;
}

export function unknownKey(key: string, keys: readonly string[]): string {
  return `unknown key "${key}".${suggestion(key, keys) || ` The keys are ${keys.join(', ')}`}`;
}
