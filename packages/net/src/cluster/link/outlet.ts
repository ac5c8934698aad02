import type { Parcel } from 'ringbus/extend';
import type { Peer } from '../nodes/peer.js';
import type { Station } from '../station.js';
import { Encoder } from '../wire/encoder.js';
import { type Body, writePacket } from '../wire/packet.js';

const BATCH_BYTES = 32 * 1024;
/** The client's buffer has no bound, so the gateway stops taking mail while the server lags by this much. */
const WINDOW_BYTES = 2 * 2 ** 20;

/** A run of messages that differ only in their payloads. They go as one packet. */
interface Batch {
  readonly subject: string;
  readonly first: Parcel;
  readonly place: number;
  count: number;
}

/** Turns messages into packets and publishes them, in order. Each method throws `TOO_LARGE` if it must. */
export class Outlet {
  /** How many messages have been sent on each subject, by which receivers find gaps. */
  readonly #sent = new Map<string, number>();
  readonly #encoder = new Encoder();
  #batch: Batch | undefined;
  #isFlushDue = false;
  #unconfirmed = 0;
  #confirmation: Promise<void> | undefined;

  constructor(private readonly station: Station) {}

  /** What to wait for before sending more, if anything. */
  get congestion(): Promise<void> | undefined {
    return this.#unconfirmed > WINDOW_BYTES ? this.#confirmation : undefined;
  }

  /** Sends a message, together with any like it that follow before the microtasks run. */
  add(subject: string, parcel: Parcel): void {
    const encoder = this.#encoder;
    if (this.#batch && !continues(this.#batch, subject, parcel)) this.#flush();
    const batch = (this.#batch ??= this.#begin(subject, parcel));
    const start = encoder.length;
    encoder.write(parcel.payload);
    const limit = Math.min(BATCH_BYTES, this.station.link.connection!.maxPayload);
    if (encoder.length > limit && batch.count > 0) {
      encoder.length = start;
      this.#flush();
      return this.add(subject, parcel);
    }
    batch.count++;
  }

  /** Sends a packet to one node, numbered. */
  send({ subject, isDown }: Peer, body: Body): void {
    if (isDown) return;
    this.#flush();
    const seq = this.#sent.get(subject) ?? 0;
    const bytes = this.encode(body, seq);
    this.#sent.set(subject, seq + 1);
    this.publish(subject, bytes);
  }

  skip({ subject, isDown }: Peer): void {
    if (!isDown) this.#sent.set(subject, (this.#sent.get(subject) ?? 0) + 1);
  }

  /** Sends a packet whose loss nobody will notice. */
  post(subject: string, body: Body): void {
    this.publish(subject, this.encode(body));
  }

  encode(body: Body, seq?: number): Uint8Array {
    this.#flush();
    writePacket(this.#encoder, { ...this.station.origin, seq }, body);
    return this.#encoder.take();
  }

  /** How many bytes of a large packet go in each piece. */
  pieceSize(maxPayload: number): number {
    const header = { kind: 'piece', offset: 2 ** 30, size: 2 ** 30, bytes: new Uint8Array() } as const;
    return Math.max(1, maxPayload - this.encode(header).length - 4);
  }

  publish(subject: string, bytes: Uint8Array): void {
    const { connection } = this.station.link;
    if (connection === undefined) return;
    if (bytes.length <= connection.maxPayload) connection.publish(subject, bytes);
    else {
      const step = this.pieceSize(connection.maxPayload);
      for (let offset = 0; offset < bytes.length; offset += step) {
        const piece = bytes.subarray(offset, offset + step);
        connection.publish(subject, this.encode({ kind: 'piece', offset, size: bytes.length, bytes: piece }));
      }
    }
    this.#unconfirmed += bytes.length;
    this.#confirm();
  }

  /** The counts, for a heartbeat that is about to be sent. */
  tally(): Record<string, number> {
    this.#flush();
    return Object.fromEntries(this.#sent);
  }

  forget({ subject }: Peer): void {
    this.#flush();
    this.#sent.delete(subject);
  }

  onLinkDown(): void {
    this.#flush();
  }

  #begin(subject: string, first: Parcel): Batch {
    const { type, sender: from, to, context } = first;
    const origin = { ...this.station.origin, seq: this.#sent.get(subject) ?? 0 };
    writePacket(this.#encoder, origin, { type, from, to, context }, true);
    if (!this.#isFlushDue) queueMicrotask(() => ((this.#isFlushDue = false), this.#flush()));
    this.#isFlushDue = true;
    return { subject, first, place: this.#encoder.beginArray(), count: 0 };
  }

  #flush(): void {
    if (this.#batch === undefined) return;
    const { subject, place, count } = this.#batch;
    this.#batch = undefined;
    this.#encoder.endArray(place, count);
    const bytes = this.#encoder.take();
    this.#sent.set(subject, (this.#sent.get(subject) ?? 0) + count);
    if (count > 0) this.publish(subject, bytes);
  }

  #confirm(): void {
    const bytes = this.#unconfirmed;
    if (this.#confirmation !== undefined || bytes < WINDOW_BYTES / 4) return;
    this.#confirmation = Promise.resolve(this.station.link.connection?.flush()).then(() => {
      this.#confirmation = undefined;
      this.#unconfirmed -= bytes;
      this.#confirm();
    });
  }
}

function continues({ subject, first }: Batch, next: string, { type, sender, to, context }: Parcel): boolean {
  return (
    subject === next &&
    first.type === type &&
    first.sender === sender &&
    first.to === to &&
    first.context === context
  );
}
