import { isMainThread } from 'node:worker_threads';
import { createSystem, defineManifest, launch, message, Module } from 'ringbus';

/** How a scenario's modules tell its test what they have seen. */
export const Note = message('test.Note');

const MODES = {
  'in threads': {},
  'in threads with tiny rings': { ringCapacity: 512 },
  'in one thread': { threads: 'none' },
};
export const THREADED = ['in threads'];
export const WITH_TINY_RINGS = Object.keys(MODES);

/**
 * Lets a test file be its own manifest, so that each test stands beside its modules. The file exports `manifest` as
 * its default; when a worker imports it, `scenario` only records the groups. They may be a function
 * of `{ memory }`, which the test gets too.
 */
export function scenarios(url, title) {
  const all = new Map();
  const manifest = defineManifest({ url, groups: (params) => all.get(params.name)(params) });

  function scenario(
    name,
    groups,
    test,
    { modes = ['in threads', 'in one thread'], start = true, ...settings } = {},
  ) {
    all.set(name, typeof groups === 'function' ? groups : () => groups);
    if (!isMainThread) return;
    for (const mode of modes) {
      it(`${title}: ${name} (${mode})`, async () => {
        const memory = new SharedArrayBuffer(256);
        const options = {
          ...MODES[mode],
          params: { name, memory },
          logLevel: process.env.RINGBUS_LOG ?? 'silent',
        };
        const system = createSystem({ ...manifest, ...settings }, options);
        const notes = collect(system, Note);
        try {
          if (start) await system.start();
          await test({ system, notes, memory, threaded: mode !== 'in one thread' });
        } finally {
          await system.stop({ timeout: 2000 });
        }
      });
    }
  }
  return { manifest, scenario };
}

/** The payloads of a type that reach the host, with ways to wait for them. */
export function collect(system, type) {
  const seen = [];
  const wake = [];
  system.on(type, (payload) => {
    seen.push(payload);
    for (const each of wake.splice(0)) each();
  });
  const until = async (test) => {
    while (!test(seen)) await new Promise((resolve) => wake.push(resolve));
    return seen;
  };
  return {
    seen,
    until,
    first: async (count) => (await until(() => seen.length >= count)).slice(0, count),
    find: async (test) => (await until(() => seen.some(test))).find(test),
  };
}

/** A module class whose `onInit` is `init`. `members` adds hooks, and `statics` static fields. */
export function moduleOf(init, members = {}, statics = {}) {
  class Subject extends Module {
    note(text) {
      this.broadcast(Note, text);
    }
    onInit() {
      return init(this);
    }
  }
  Object.assign(Subject.prototype, members);
  return Object.assign(Subject, statics);
}

/** A group for each named static module. */
export function apart(inits, options = {}) {
  const groups = Object.entries(inits).map(([name, init]) => [
    name,
    { modules: [named(name, init)], ...options },
  ]);
  return Object.fromEntries(groups);
}

export function named(name, init, options = {}) {
  return launch.static(init.prototype instanceof Module ? init : moduleOf(init), { name, ...options });
}

export function rejection(promise) {
  return promise.then(
    (value) => Promise.reject(new Error(`Expected a rejection, but got ${JSON.stringify(value)}`)),
    (error) => error,
  );
}

export function thrown(code) {
  try {
    code();
  } catch (error) {
    return error;
  }
  throw new Error('Expected a throw');
}

export const range = (count) => Array.from({ length: count }, (_, i) => i);

export const statsOf = (system, name) => system.stats().modules.find((each) => each.name === name);

/** Waits for a change in shared memory, which no message announces. */
export async function eventually(test) {
  while (!test()) await new Promise((resolve) => setTimeout(resolve, 2));
}

export function block(ms) {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
}

export const forever = () => new Promise(() => {});
