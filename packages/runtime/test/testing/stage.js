import { launch, message, Module } from 'ringbus';
import { simulate } from 'ringbus/testing';

export const Go = message('test.Go');
export const Note = message('test.Note');
export const Other = message('test.Other');
export const Answer = message('test.Answer');
export const Ask = message('test.Ask').repliesWith(Answer);

/** A module class whose `onInit` is `init(module)`. */
export function moduleOf(init) {
  return class extends Module {
    onInit() {
      return init(this);
    }
  };
}

/** A manifest with a group for each key, which holds one static module of that name. */
export function manifestOf(inits, options) {
  const groupOf = ([name, init]) => [
    name,
    { modules: [launch.static(moduleOf(init), { name })], ...options },
  ];
  return { groups: Object.fromEntries(Object.entries(inits).map(groupOf)) };
}

/** Call it in a `describe`. It gives a function that starts a silent simulation, to be stopped after the test. */
export function simulations() {
  const made = [];
  afterEach(() => Promise.all(made.splice(0).map((sim) => sim.stop())));
  return async (manifest, options) => {
    const sim = simulate(manifest, { logLevel: 'silent', ...options });
    made.push(sim);
    await sim.start();
    return sim;
  };
}

export function failureOf(promise) {
  return promise.then(
    (value) => Promise.reject(new Error(`Expected a rejection, but got ${JSON.stringify(value)}`)),
    (error) => error,
  );
}
