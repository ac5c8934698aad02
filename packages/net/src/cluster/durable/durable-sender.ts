import { BusError } from 'ringbus';
import { type Parcel, recordError } from 'ringbus/extend';
import { ITEM_OVERHEAD } from '../link/backlog.js';
import type { Archive } from '../link/connection.js';
import type { Station } from '../station.js';
import { MAX_NAME_LENGTH } from '../wire/subjects.js';

/** How much is put to the server at once. While more than this waits, senders feel it. */
const WINDOW = 256;
const WINDOW_BYTES = 4 * 2 ** 20;
const RETRY_MS = 250;
/** Of the server's `max_payload`, for the header that holds the key. */
const HEADER_BYTES = 128;

interface Item {
  readonly parcel: Parcel;
  readonly subject: string;
  /** The same at every attempt, so that the server stores it once. */
  readonly key: string;
  readonly bytes: Uint8Array;
}

/** Keeps durable messages until the server says that it has stored them. */
export class DurableSender {
  #items: Item[] = [];
  #bytes = 0;
  #serial = 0;
  /** The attempt that is under way. It never rejects. */
  #round: Promise<void> | undefined;
  /** The last attempt failed, so waiting would hold up the gateway for nothing. */
  #isStalled = false;
  #cancelRetry: (() => void) | undefined;

  constructor(private readonly station: Station) {}

  /** Gives what to wait for before adding more, if anything. */
  add(parcel: Parcel): Promise<void> | undefined {
    const item = this.#pack(parcel);
    if (item === undefined) return undefined;
    const { link, settings } = this.station;
    const isFlowing = !this.#isStalled && link.connection !== undefined;
    if (!isFlowing && this.#bytes + costOf(item) > settings.bufferBytes)
      return void parcel.refuse('OVERLOADED');
    this.#items.push(item);
    this.#bytes += costOf(item);
    if (!isFlowing) return undefined;
    this.resume();
    return this.#items.length > 2 * WINDOW || this.#bytes > 2 * WINDOW_BYTES ? this.#round : undefined;
  }

  resume(): void {
    if (this.#round !== undefined || this.#items.length === 0) return;
    this.#cancelRetry?.();
    this.#round = this.#store().then((hasFailed) => {
      this.#round = undefined;
      this.#isStalled = hasFailed;
      const { module, link } = this.station;
      if (!hasFailed) this.resume();
      else if (link.connection) this.#cancelRetry = module.clock.after(RETRY_MS, () => this.resume());
    });
  }

  /** Stores what it can by the deadline. The rest becomes dead letters. */
  async close(deadline: Promise<void>): Promise<void> {
    let isLate = false;
    void deadline.then(() => (isLate = true));
    for (this.resume(); this.#round !== undefined && !isLate;) await Promise.race([this.#round, deadline]);
    const left = this.#items.splice(0);
    if (left.length > 0)
      this.station.module.log.error({ count: left.length }, 'Durable messages were not stored');
    for (const { parcel } of left) parcel.refuse('STOPPED');
  }

  #pack(parcel: Parcel): Item | undefined {
    const { station } = this;
    const { type, sender: from, to, context, payload } = parcel;
    if (to !== undefined && (to === '' || to.length > MAX_NAME_LENGTH))
      return void parcel.refuse('NO_RECEIVER');
    const deaf = station.directory.peers.find(({ listens, keeps }) => listens.has(type) && !keeps(type));
    if (deaf)
      station.warnOnce(
        `A node listens for ${type}, and misses it because its \`durable\` lacks it`,
        deaf.info,
      );
    const key = `${station.module.address}/${++this.#serial}`;
    const subject =
      to === undefined ? station.subjects.kept('type', type) : station.subjects.kept('module', to);
    try {
      const bytes = station.outlet.encode({
        kind: 'message',
        type,
        from,
        to,
        key,
        context,
        payloads: [payload],
      });
      return { parcel, subject, key, bytes };
    } catch (error) {
      if (!(error instanceof BusError)) throw error;
      return void parcel.refuse('TOO_LARGE');
    }
  }

  /** Puts the oldest to the server, and gives whether any of them is still to be stored. */
  async #store(): Promise<boolean> {
    const { station } = this;
    const { connection } = station.link;
    if (connection === undefined) return true;
    const stored = new Set<Item>();
    try {
      const archive = await connection.archive();
      const limit = connection.maxPayload - HEADER_BYTES;
      const append = async (item: Item): Promise<void> => {
        const bytes = item.bytes.length > limit ? await this.#storeParts(archive, item, limit) : item.bytes;
        await archive.append(item.subject, item.key, bytes);
        stored.add(item);
      };
      for (const result of await Promise.allSettled(this.#window(limit).map(append)))
        if (result.status === 'rejected') throw result.reason;
      return false;
    } catch (error) {
      station.warnOnce(
        `Durable messages are waiting, and will be tried again: ${recordError(error).message}`,
      );
      return true;
    } finally {
      this.#items = this.#items.filter((item) => !stored.has(item));
      for (const item of stored) this.#bytes -= costOf(item);
      station.counts.sent += stored.size;
    }
  }

  /** One that goes in parts comes last, or those behind it would be stored first. */
  #window(limit: number): Item[] {
    let bytes = 0;
    const oldest = this.#items.slice(0, WINDOW);
    const last = oldest.findIndex(
      (item) => item.bytes.length > limit || (bytes += item.bytes.length) > WINDOW_BYTES,
    );
    return last < 0 ? oldest : oldest.slice(0, last + 1);
  }

  /** The parts have a subject that nobody consumes. Gives the packet that says where they are. */
  async #storeParts(archive: Archive, { key, bytes }: Item, limit: number): Promise<Uint8Array> {
    const { subjects, outlet } = this.station;
    const sequences: number[] = [];
    for (let at = 0; at < bytes.length; at += limit) {
      const part = bytes.subarray(at, at + limit);
      sequences.push(await archive.append(subjects.kept('part', 'bytes'), `${key}/${at}+${limit}`, part));
    }
    return outlet.encode({ kind: 'parts', size: bytes.length, sequences });
  }
}

/** It has both the payload and its encoding. */
function costOf({ bytes }: Item): number {
  return 2 * bytes.length + ITEM_OVERHEAD;
}
