import { DeadLetter, type Endpoint, Fault, type PayloadOf } from 'ringbus';
import { systemOf } from 'ringbus/extend';
import type { Incident } from '../page/snapshot.js';
import { clip, preview } from '../traffic/preview.js';

/** Of dead letters, and apart from them of faults, so that a flood of one does not hide the other. */
const KEPT = 50;

const REASONS: Record<PayloadOf<typeof DeadLetter>['reason'], string> = {
  NO_RECEIVER: 'nobody has that name, or it does not listen',
  RECEIVER_GONE: 'the receiver had ended',
  CRASHED: 'its handler threw',
  TIMEOUT: 'it came too late',
  ABORTED: 'the requester had given up',
  OVERLOADED: 'there was no room for it',
  TOO_LARGE: 'it was too large',
  BAD_PAYLOAD: "the receiver's schema refused it",
  STOPPED: 'its sender or the system had stopped',
};

/** The latest dead letters and faults, with those that are alike counted together. */
export class Incidents {
  crashes = 0;
  readonly #letters = new Map<string, Incident>();
  readonly #faults = new Map<string, Incident>();

  constructor(
    private readonly endpoint: Endpoint,
    showsPayloads: boolean,
  ) {
    endpoint.on(DeadLetter, (letter) => this.#onDeadLetter(letter, showsPayloads), {
      overflow: 'drop-newest',
    });
    endpoint.on(Fault, (fault) => this.#onFault(fault), { overflow: 'drop-newest' });
  }

  list(): Incident[] {
    return [...this.#letters.values(), ...this.#faults.values()].sort((a, b) => b.at - a.at);
  }

  #onDeadLetter(
    { type, payload, reason, receiver }: PayloadOf<typeof DeadLetter>,
    showsPayload: boolean,
  ): void {
    const isName = receiver !== undefined && systemOf(receiver) === undefined;
    const title = clip(`${type} to ${isName ? receiver : 'an address'}`);
    this.#note(this.#letters, `${reason} ${title}`, {
      kind: 'dead-letter',
      title,
      detail: `${reason}: ${REASONS[reason]}`,
      payload: showsPayload ? preview(payload) : undefined,
    });
  }

  #onFault({ kind, groups, module, type, description }: PayloadOf<typeof Fault>): void {
    if (kind !== 'stuck') this.crashes++;
    const title = clip(module === undefined ? groups.join(', ') : `${module} in ${type}`);
    this.#note(this.#faults, `${kind} ${title}`, { kind, title, detail: clip(description) });
  }

  #note(kept: Map<string, Incident>, key: string, incident: Omit<Incident, 'key' | 'at' | 'count'>): void {
    const count = (kept.get(key)?.count ?? 0) + 1;
    kept.delete(key);
    kept.set(key, { ...incident, key, count, at: this.endpoint.clock.now() });
    if (kept.size > KEPT) kept.delete(kept.keys().next().value!);
  }
}
