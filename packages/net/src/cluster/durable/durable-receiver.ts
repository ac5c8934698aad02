import { type Outcome, recordError } from 'ringbus/extend';
import type { Archive, Connection, Consumption, Entry } from '../link/connection.js';
import type { Station } from '../station.js';
import type { Channel } from '../traffic/importer.js';
import { MAX_PACKET_BYTES } from '../wire/format.js';
import { BadPacket, type Body, readPacket } from '../wire/packet.js';

const FIRST_RETRY_MS = 1000;
const LONGEST_RETRY_MS = 60_000;

/** One consumer, on one connection. */
interface Feed {
  readonly channel: Channel;
  readonly connection: Connection;
  /** Absent while it is being set up. */
  consumption?: Consumption;
  /** Entries wait for the parts of an earlier one. */
  line: Promise<void>;
}

/** Hands stored messages to this system's modules, and acknowledges each when every handler has finished. */
export class DurableReceiver {
  /** By subject. */
  readonly #feeds = new Map<string, Feed>();
  /** What is being handled, by sequence number. It outlasts a connection, as the handlers do. */
  readonly #open = new Map<number, Entry>();

  constructor(private readonly station: Station) {}

  /** Consumes what this node now listens for, and nothing else. */
  reconcile(): void {
    const { connection } = this.station.link;
    const channels = connection ? this.#channels() : [];
    for (const [subject, feed] of this.#feeds) {
      const isWanted = feed.connection === connection && channels.some((each) => each.subject === subject);
      if (isWanted && !feed.consumption?.isOver) continue;
      feed.consumption?.stop();
      this.#feeds.delete(subject);
    }
    for (const channel of channels)
      if (!this.#feeds.has(channel.subject)) void this.#consume(channel, connection!);
  }

  tick(): void {
    this.reconcile();
    for (const entry of this.#open.values()) entry.extend();
  }

  /** What was not handled is for the next to come, without the wait for an acknowledgement. */
  close(): void {
    this.reconcile();
    for (const entry of this.#open.values()) entry.retry(0);
    this.#open.clear();
  }

  #channels(): Channel[] {
    const { settings, policy, subjects, presence, isReady, isGoingDown } = this.station;
    if (!isReady || isGoingDown || settings.durable.length === 0 || settings.import.length === 0) return [];
    const { listens, modules } = presence.profile!;
    return [
      ...listens
        .filter(policy.keeps)
        .map((type) => ({ subject: subjects.kept('type', type), isShared: policy.shares(type), type })),
      ...modules.map(({ name }) => ({ subject: subjects.kept('module', name), isShared: true, to: name })),
    ];
  }

  async #consume(channel: Channel, connection: Connection): Promise<void> {
    const { station } = this;
    const { subject, isShared } = channel;
    const feed: Feed = { channel, connection, line: Promise.resolve() };
    const isCurrent = (): boolean => this.#feeds.get(subject) === feed;
    this.#feeds.set(subject, feed);
    try {
      const archive = await connection.archive();
      const consumer = isShared ? subject : `${subject} for ${station.settings.node}`;
      feed.consumption = await archive.consume(consumer, subject, (entry) => {
        const isNew = !this.#open.has(entry.sequence);
        this.#open.set(entry.sequence, entry);
        if (isNew) feed.line = feed.line.then(() => this.#take(channel, archive, entry));
      });
      if (!isCurrent()) feed.consumption.stop();
    } catch (error) {
      if (!isCurrent()) return;
      this.#feeds.delete(subject);
      station.warnOnce(
        `Durable messages cannot be read yet, and will be tried again: ${recordError(error).message}`,
      );
    }
  }

  async #take(channel: Channel, archive: Archive, { sequence, bytes }: Entry): Promise<void> {
    const { bridge, importer, directory, settings, counts } = this.station;
    const finish = (code: Outcome['code']): void => this.#finish(sequence, code);
    try {
      let packet = readPacket(bytes);
      if (packet.kind === 'parts') packet = readPacket(await gather(archive, packet));
      if (packet.kind !== 'message' || packet.payloads.length !== 1)
        throw new BadPacket('malformed', 'it is not one message');
      // This node's own listeners had it when it was sent.
      if (!channel.isShared && packet.node === settings.node) return finish('DONE');
      const isAdmitted = directory.admits(packet);
      const opened = isAdmitted ? importer.open(channel, packet) : undefined;
      if (!isAdmitted) counts.refused++;
      if (opened === undefined) {
        const why = isAdmitted ? '`import` does not list it' : '`admit` refuses its sender';
        this.station.warnOnce(
          `A durable ${packet.type ?? channel.type ?? 'message'} was dropped: this node's ${why}`,
        );
        return finish('DONE');
      }
      const { type, to, speaker } = opened;
      const onEnd = ({ code }: Outcome): void => {
        if (code === 'NO_RECEIVER' && to !== undefined)
          this.station.warnOnce(
            `A durable ${type.name} is waiting, and will be tried again: ${to} does not listen for it`,
          );
        finish(code);
      };
      const question = { type, to, payload: packet.payloads[0], onEnd };
      counts.received++;
      bridge.ask({ ...speaker, id: speaker.id ?? `stored/${sequence}` }, question);
    } catch (error) {
      if (!(error instanceof BadPacket)) return finish('RECEIVER_GONE');
      importer.discard(error, channel);
      finish('DONE');
    }
  }

  /** What a handler or its schema has refused would be refused again. Anything else is tried until it is handled. */
  #finish(sequence: number, code: Outcome['code']): void {
    const entry = this.#open.get(sequence);
    if (entry === undefined) return;
    this.#open.delete(sequence);
    if (code === 'DONE' || code === 'REJECTED' || code === 'TOO_LARGE') entry.acknowledge();
    else if (this.station.isGoingDown) entry.retry(0);
    else entry.retry(Math.min(FIRST_RETRY_MS * 2 ** (entry.attempt - 1), LONGEST_RETRY_MS));
  }
}

async function gather(archive: Archive, { size, sequences }: Body<'parts'>): Promise<Uint8Array> {
  if (size > MAX_PACKET_BYTES) throw new BadPacket('oversized', `it would have ${size} bytes`);
  const whole = new Uint8Array(size);
  let at = 0;
  for (const sequence of sequences) {
    const part = await archive.read(sequence);
    if (!part?.length || at + part.length > size) break;
    whole.set(part, at);
    at += part.length;
  }
  if (at !== size) throw new BadPacket('malformed', 'a part of it is missing');
  return whole;
}
