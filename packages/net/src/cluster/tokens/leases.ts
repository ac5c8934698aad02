import { type Address, BusError, message } from 'ringbus';
import type { Leases } from '../link/connection.js';
import type { Station } from '../station.js';

/** What a token's key holds, as JSON. Until it is first renewed, its fence is its revision. */
interface Holder {
  v: 1;
  address: Address;
  fence?: number;
}

/** `duration` is for the first node to use leases, which makes the bucket. */
interface About {
  token: string;
  duration: number;
}

/** Without a revision, another has the token. `duration` is the bucket's. */
const LeaseWritten = message<{ revision: number | undefined; duration: number }>(
  'ringbus.cluster.LeaseWritten',
);
const LeaseHolder = message<{ address: Address; fence: number } | undefined>('ringbus.cluster.LeaseHolder');

/** Takes a lease if it is free; or with `held`, renews it. */
export const WriteLease = message<About & { address: Address; held?: { fence: number; revision: number } }>(
  'ringbus.cluster.WriteLease',
).repliesWith(LeaseWritten);
export const EndLease = message<About & { revision: number }>('ringbus.cluster.EndLease').repliesWith(
  message('ringbus.cluster.LeaseEnded'),
);
export const ReadLease = message<About>('ringbus.cluster.ReadLease').repliesWith(LeaseHolder);

/** Another node has given a token back. Nobody says so of a lease that has run out. */
export const LeaseFreed = message<{ token: string }>('ringbus.cluster.LeaseFreed');

/** Lets the token service use the gateway's connection. */
export function serveLeases({ module, link, outlet, subjects }: Station): void {
  const leases = (duration: number): Promise<Leases> => {
    if (link.connection) return link.connection.leases(duration);
    throw new BusError('RECEIVER_GONE', 'The link to the cluster is down');
  };
  const sideBySide = { concurrency: Infinity };
  module.serve(
    WriteLease,
    async ({ token, duration, address, held }) => {
      const bucket = await leases(duration);
      const holder: Holder = { v: 1, address, fence: held?.fence };
      const revision = await bucket.write(token, JSON.stringify(holder), held?.revision ?? 0);
      return { revision, duration: bucket.duration };
    },
    sideBySide,
  );
  module.serve(
    EndLease,
    async ({ token, duration, revision }) => {
      await (await leases(duration)).remove(token, revision);
      outlet.post(subjects.nodes, { kind: 'freed', token });
    },
    sideBySide,
  );
  module.serve(
    ReadLease,
    async ({ token, duration }) => {
      const entry = await (await leases(duration)).read(token);
      if (entry === undefined) return undefined;
      const { address, fence = entry.revision } = JSON.parse(entry.value) as Holder;
      return { address, fence };
    },
    sideBySide,
  );
}
