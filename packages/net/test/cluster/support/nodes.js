import { createSystem, defineManifest, launch } from 'ringbus';
import { Cluster, ClusterTokenService, MemoryBroker, MemoryGateway, NatsGateway } from 'ringbus/cluster';
import { simulate } from 'ringbus/testing';
import { collect, named } from '../../../../runtime/test/support/scenarios.js';

export { collect, moduleOf, named, range, rejection } from '../../../../runtime/test/support/scenarios.js';

export const logLevel = process.env.RINGBUS_LOG ?? 'silent';
export const OPEN = { export: ['t.*'], import: ['t.*'] };

let clusters = 0;

/** `modules` has a function for each named static module's `onInit`; `entries` has any others. */
function manifestOf(gateway, { modules = {}, entries = [], lease }) {
  const statics = Object.entries(modules).map(([name, init]) => named(name, init));
  const tokens = launch.static(ClusterTokenService, { config: { lease } });
  return defineManifest({
    url: import.meta.url,
    groups: { gateway: { modules: [gateway, tokens] }, work: { modules: [...statics, ...entries] } },
  });
}

/** The nodes of one test, which all run in its thread. */
class Nodes {
  all = [];

  /** Starts a node, and waits until it and the earlier ones know each other. */
  async join(node, options) {
    const others = [...this.all];
    const system = await this.start(node, options);
    for (const other of others.filter(({ isStopped }) => !isStopped)) {
      await this.until(new Cluster(system).waitFor({ node: other.node }));
      await this.until(new Cluster(other).waitFor({ node }));
    }
    return system;
  }

  /** `hears` names types for the host to collect from the start, as `system.heard[key]`. */
  async start(node, { modules, entries, lease, hears = {}, ...config } = {}) {
    const system = this.create({ ...OPEN, node, ...config }, { modules, entries, lease });
    system.node = node;
    system.heard = Object.fromEntries(
      Object.entries(hears).map(([key, type]) => [key, collect(system, type)]),
    );
    const markStopped = () => (system.isStopped = true);
    system.stopped.then(markStopped, markStopped);
    this.all.push(system);
    await system.start();
    return system;
  }

  async stop() {
    await Promise.all(this.all.splice(0).map((system) => system.stop()));
  }
}

export class NatsNodes extends Nodes {
  cluster = `c${++clusters}`;

  constructor(...servers) {
    super();
    this.servers = servers.map(({ address }) => address);
  }

  create(config, parts) {
    const { servers, cluster } = this;
    const gateway = launch.static(NatsGateway, {
      config: { servers, cluster, heartbeat: 25, nodeTimeout: '10s', ...config },
    });
    return createSystem(manifestOf(gateway, parts), { threads: 'none', logLevel });
  }

  until(promise) {
    return promise;
  }
}

export class SimulatedNodes extends Nodes {
  constructor({ seed = 1, ...options } = {}) {
    super();
    this.seed = seed;
    this.broker = new MemoryBroker(options);
  }

  create({ Gateway = MemoryGateway, ...config }, parts) {
    const gateway = launch.static(Gateway, { config: { broker: this.broker, ...config } });
    const clock = this.all.length === 0 ? { seed: this.seed } : { beside: this.all[0] };
    return simulate(manifestOf(gateway, parts), { ...clock, logLevel });
  }

  until(promise) {
    return this.all[0].until(promise);
  }

  advance(duration) {
    return this.all[0].advance(duration);
  }

  async stop() {
    for (const system of this.all.splice(0)) await system.stop();
  }
}

export function deferred() {
  let resolve;
  const promise = new Promise((settle) => (resolve = settle));
  return { promise, resolve };
}
