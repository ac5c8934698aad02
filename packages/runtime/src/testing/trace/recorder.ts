import { inspect } from 'node:util';
import { Queue } from '../../collections/queue.js';
import { messageOf } from '../../errors/error-record.js';
import type { Delivery } from '../../kernel/taps.js';
import type { Address } from '../../messages/address.js';

const MAX_PAYLOAD_TEXT = 120;
const RECENT = 5;

/** One message reaching one module, in a simulation. */
export interface TraceEntry extends Pick<Delivery, 'kind' | 'payload' | 'sender'> {
  readonly type: string;
  readonly senderName: string;
  readonly receiver: Address;
  readonly receiverName: string;
  /** Virtual milliseconds since the simulation was made. */
  readonly at: number;
}

/** A failure of a module's code, or of one of the host's handlers. */
export interface Crash {
  /** Virtual milliseconds since the simulation was made. */
  readonly at: number;
  readonly module: string;
  /** The type of the message that it was handling, or the hook or callback that it was in. */
  readonly during: string;
  /** What it threw. */
  readonly error: unknown;
}

export type Happening = TraceEntry | Crash;

/** What `crash()` gives as the place of the failure. */
export const ON_PURPOSE = 'a call of crash()';

/** Keeps what has happened in a simulation, and puts the end of it into words for a failure's message. */
export class Recorder {
  /** Those that were not planned. */
  readonly crashes: Crash[] = [];
  readonly #happenings = new Queue<Happening>();

  constructor(private readonly limit: number) {}

  get happenings(): Happening[] {
    return Array.from({ length: this.#happenings.length }, (_, i) => this.#happenings.at(i));
  }

  get trace(): TraceEntry[] {
    return this.happenings.filter(isDelivery);
  }

  add(happening: Happening): void {
    if (!isDelivery(happening) && happening.during !== ON_PURPOSE) this.crashes.push(happening);
    this.#happenings.push(happening);
    if (this.#happenings.length > this.limit) this.#happenings.shift();
  }

  /** The last crashes and deliveries, as lines to follow a sentence. */
  recent(): string {
    return list('Crashes', this.crashes) + list('The last deliveries', this.trace);
  }
}

export function isDelivery(happening: Happening): happening is TraceEntry {
  return 'type' in happening;
}

export function list(title: string, happenings: readonly Happening[]): string {
  if (happenings.length === 0) return '';
  const more = happenings.length > RECENT ? ['…'] : [];
  return [`\n${title}:`, ...more, ...happenings.slice(-RECENT).map(describe)].join('\n  ');
}

export function describe(happening: Happening): string {
  const what = isDelivery(happening)
    ? `${happening.senderName} → ${happening.receiverName}: ${describeMessage(happening)}`
    : `${happening.module} crashed in ${happening.during}: ${messageOf(happening.error)}`;
  return `at ${happening.at} ms, ${what}`;
}

/** A type and its payload, on one short line. */
export function describeMessage({ type, payload }: Pick<TraceEntry, 'type' | 'payload'>): string {
  if (payload === undefined) return type;
  const text = inspect(payload, { depth: 4, compact: true, breakLength: Infinity }).replace(/\s*\n\s*/g, ' ');
  return `${type} ${text.length > MAX_PAYLOAD_TEXT ? `${text.slice(0, MAX_PAYLOAD_TEXT)}…` : text}`;
}
