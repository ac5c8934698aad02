import type { Path } from '../problem.js';
import { isContainer, valueAt } from './data.js';

const MASK = '[secret]';
const SECRET_WORD =
  /^(.*(password|passwd|passphrase|secret|token|credential|apikey)s?|pass|pwd|pin|n?keys?|creds|auth|authorization|cookie|jwt|pfx)$/;
/** The user and password of a URL, and parameters such as `password=...` in it or in a connection string. */
const EMBEDDED = /(?<=:\/\/)[^/\s]+(?=@)|(?<=(?:password|pwd|secret|token|key)=)[^&;\s]+/gi;
/** A shorter secret is hidden only in the complaint about itself, where it cannot be just another word. */
const DISTINCT_LENGTH = 6;

/** A copy of a config that can be shown, without what looks like a password or a token. */
export function maskSecrets(
  value: unknown,
  onSecret?: (secret: unknown) => void,
  above: unknown[] = [],
): unknown {
  const mask = (secret: unknown): string => (onSecret?.(secret), MASK);
  if (typeof value === 'string' || value instanceof URL) return String(value).replace(EMBEDDED, mask);
  if (typeof value !== 'object' || value === null || 'toJSON' in value || above.includes(value)) return value;
  const masked = (each: unknown): unknown => maskSecrets(each, onSecret, [...above, value]);
  if (Array.isArray(value) || value instanceof Set) return [...(value as unknown[])].map(masked);
  if (value instanceof Map) return masked(Object.fromEntries(value));
  if (value instanceof RegExp || ArrayBuffer.isView(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, each]) => [key, isSecret(key, each) ? mask(each) : masked(each)]),
  );
}

/** Schemas quote the values that they refuse. This takes a config's secrets out of the complaint about `path`. */
export function withoutSecrets(message: string, config: unknown, path: Path): string {
  const secrets: string[] = [];
  maskSecrets(config, (secret) => secrets.push(...textsIn(secret)));
  const own = textsIn(valueAt(config, path)).join('\n');
  return secrets
    .filter((secret) => secret !== '' && (secret.length >= DISTINCT_LENGTH || own.includes(secret)))
    .flatMap((secret) => [secret, JSON.stringify(secret).slice(1, -1)])
    .reduce((text, secret) => text.replace(asWord(secret), MASK), message);
}

function isSecret(key: string, value: unknown): boolean {
  const words = key.split(/[^a-zA-Z]+|(?<=[a-z])(?=[A-Z])/);
  const isSwitch = typeof value === 'boolean' || value === undefined || value === null;
  return !isSwitch && words.some((word) => SECRET_WORD.test(word.toLowerCase()));
}

function textsIn(value: unknown, depth = 0): string[] {
  if (typeof value === 'string' || typeof value === 'number') return [String(value)];
  return isContainer(value) && depth < 8
    ? Object.values(value).flatMap((each) => textsIn(each, depth + 1))
    : [];
}

function asWord(text: string): RegExp | string {
  const escaped = text.replace(
    /[^\w\s]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return text.length > 1000 ? text : new RegExp(`(?<![\\w[])${escaped}(?!\\w)`, 'g');
}
