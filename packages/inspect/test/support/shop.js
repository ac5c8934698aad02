// A small system with one of each thing that the inspector shows.
import { createSystem, defineManifest, launch, message, Module } from 'ringbus';
import { GetInspectorUrl, Inspector, Tracing } from 'ringbus/inspect';

export const Done = message('shop.Done');
export const Order = message('shop.Order').repliesWith(Done);
export const GetPrice = message('shop.GetPrice').repliesWith(message('shop.Price'));
export const Sold = message('shop.Sold');
export const Flood = message('shop.Flood').repliesWith(Done);
export const Tick = message('shop.Tick');
export const Sync = message('shop.Sync').repliesWith(Done);
export const Mishap = message('shop.Mishap');
export const Login = message('shop.Login');
export const Audit = message('shop.Audit').repliesWith(Done);

export const PRICE_MS = 30;

class Till extends Module {
  onInit() {
    this.serve(Order, async (order) => {
      const price = await this.request(GetPrice, order.item, { to: 'prices' });
      this.broadcast(Sold, { ...order, price });
    });
    this.serve(Flood, async (count) => {
      for (let i = 0; i < count; i++) if (!this.broadcast(Tick, i)) await this.drained();
      this.broadcast(Sold, { item: 'the last' });
      await this.request(Sync, undefined, { to: 'books', timeout: Infinity });
    });
  }
}

class Prices extends Module {
  onInit() {
    this.serve(GetPrice, async (item) => {
      if (item === undefined) throw new RangeError('no such item');
      await this.clock.sleep(PRICE_MS);
      return 3;
    });
  }
}

/** An `Int32Array` from the test: a blocked thread goes on when it is notified. */
let latch;

class Books extends Module {
  onInit() {
    this.on(Sold, () => {});
    this.on(Tick, () => {});
    this.serve(Sync, () => {});
    this.on(Mishap, ({ kind, text }) => {
      if (kind === 'crash') throw new Error(text);
      if (kind === 'exit') process.exit(1);
      if (kind === 'suspend') this.suspend();
      if (kind === 'block') Atomics.wait(latch, 0, 0);
    });
  }
}

class Session extends Module {
  onInit() {
    this.on(Login, () => {});
  }
}

/** It sends from a hook, and so outside any trace, even if a traced sender in its thread has woken the bus. */
class Greeter extends Module {
  onInit() {
    this.broadcast(Tick, 0);
  }
}

class Auditor extends Module {
  onInit() {
    this.serve(Audit, async () => {
      await this.request(GetPrice, 'tea', { to: 'prices' });
      this.deleteMe();
    });
  }
}

const manifest = defineManifest({
  url: import.meta.url,
  groups({ inspector, tracing, stuckAfter, pool, greets, extra = [], only, ...params }) {
    ({ latch } = params);
    const named = (Class, name) => launch.static(Class, { name });
    const groups = {
      front: { modules: [named(Till, 'till'), launch.dynamic(Session, Login)] },
      stock: { thread: 'back', stuckAfter, modules: [named(Prices, 'prices')] },
      office: {
        thread: 'back',
        modules: [named(Books, 'books'), ...extra.map((name) => named(Books, name))],
      },
    };
    return {
      ...(only ? { [only]: { ...groups[only], thread: 'main' } } : groups),
      ...(greets && { door: { thread: 'main', modules: [launch.dynamic(Greeter, Login)] } }),
      ...(pool && { audits: { modules: [launch.dynamicThread(Auditor, Audit)] } }),
      ...(inspector && {
        inspect: { modules: [launch.static(Inspector, { config: { quiet: true, ...inspector } })] },
      }),
      ...(tracing && { trace: { thread: 'main', modules: [launch.static(Tracing, { config: tracing })] } }),
    };
  },
});
export default manifest;

/** Starts a shop. `url` is its inspector's, if it has one. */
export async function openShop({ gateway, ...params }, options) {
  const extraGroups = gateway && { link: { thread: 'main', modules: [gateway] } };
  const system = createSystem(manifest, {
    params,
    extraGroups,
    logLevel: process.env.RINGBUS_LOG ?? 'silent',
    ...options,
  });
  await system.start();
  return { system, url: params.inspector && (await system.request(GetInspectorUrl)) };
}
