import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Path } from '../problem.js';
import { fold } from '../spelling.js';
import { nearest } from '../suggestion.js';
import { isContainer } from './data.js';

/** A key of a config that its schema has no use for, and the key that was probably meant. */
export interface StrayKey {
  /** Of the object that has it. */
  readonly path: Path;
  readonly key: string;
  readonly meant: string;
  /** Only its letter case is wrong, and the right key is not there too. */
  readonly isRespelling: boolean;
}

/** What a schema did with one object. */
interface Visit {
  readonly path: Path;
  readonly object: object;
  /** The keys that it asked for by name, before it had listed the object's own. */
  readonly asked: Set<string>;
  hasListed: boolean;
  readonly read: Set<string>;
}

/**
 * Most schemas drop a key that they do not know, so `limt: 5` would leave `limit` at its default without a word.
 * A Standard Schema does not tell its keys, but it shows them: this runs it on a proxy, and sees what it asks for.
 */
export function strayKeys(schema: StandardSchemaV1, config: unknown, refused: readonly Path[]): StrayKey[] {
  const visits = new Map<string, Visit>();
  try {
    void Promise.resolve(schema['~standard'].validate(watched(config, [], visits))).catch(() => {});
  } catch {
    // A schema that cannot work on a proxy has its own say about keys.
    return [];
  }
  return [...visits.values()].flatMap(({ path, object, asked, read }) => {
    const keys = Array.isArray(object) ? [] : Object.keys(object).filter((key) => !asked.has(key));
    const missing = [...asked].filter((key) => !(key in object));
    return keys.flatMap((key) => {
      // A strict schema reads a key that it does not know, to complain of it.
      const isUsed = read.has(key) && !refused.some((each) => String(each) === String([...path, key]));
      const twin = (isUsed ? missing : [...asked]).find((each) => fold(each) === fold(key));
      const meant = twin ?? (isUsed ? undefined : nearest(key, missing));
      return meant === undefined ? [] : { path, key, meant, isRespelling: missing.includes(twin!) };
    });
  });
}

function watched(value: unknown, path: Path, visits: Map<string, Visit>): unknown {
  if (!isContainer(value) || Object.isFrozen(value)) return value;
  const id = JSON.stringify(path);
  const visit = visits.get(id) ?? {
    path,
    object: value,
    asked: new Set(),
    hasListed: false,
    read: new Set(),
  };
  visits.set(id, visit);
  const note = (key: string | symbol): void => {
    // Libraries look for `then` to tell a promise.
    if (typeof key === 'symbol' || key === 'then') return;
    visit.read.add(key);
    if (!visit.hasListed || !(key in value)) visit.asked.add(key);
  };
  return new Proxy(value, {
    has: (target, key) => (note(key), key in target),
    ownKeys: (target) => ((visit.hasListed = true), Reflect.ownKeys(target)),
    get(target, key) {
      note(key);
      const step = Array.isArray(target) && typeof key === 'string' ? Number(key) : String(key);
      const member: unknown = Reflect.get(target, key);
      return Object.hasOwn(target, key) ? watched(member, [...path, step], visits) : member;
    },
  });
}
