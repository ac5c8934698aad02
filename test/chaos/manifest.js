// Numbered messages go from senders to receivers in other threads, while receivers throw and their threads die.
// What happens to each message is written to shared memory, which no death can take with it.
import { DeadLetter, defineManifest, launch, message, Module } from 'ringbus';

export const Numbered = message('chaos.Numbered');
export const Poison = message('chaos.Poison');
export const Answer = message('chaos.Answer');
export const Question = message('chaos.Question').repliesWith(Answer);
export const Send = message('chaos.Send').repliesWith(Answer);

export const SENDERS = 3;
export const RECEIVERS = 4;
export const groupOf = (receiver) => `receivers${receiver >> 1}`;

/** The marks in a message's byte of the ledger. */
export const [ACCEPTED, HANDLED, DEAD, ANSWERED, FAILED] = [1, 2, 4, 8, 16];
/** Counts of what must never happen. */
export const OFFENCES = ['duplicate', 'reordered', 'run after failing', 'hung request'];

export function seeded(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) | 1;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
}

export class Ledger {
  static allocate(perSender) {
    return new SharedArrayBuffer(256 + SENDERS * RECEIVERS * perSender);
  }

  constructor(buffer) {
    this.offences = new Int32Array(buffer, 0, OFFENCES.length);
    this.latest = new Int32Array(buffer, 64, SENDERS * RECEIVERS);
    this.marks = new Uint8Array(buffer, 256);
    this.perSender = this.marks.length / SENDERS / RECEIVERS;
  }

  /** Gives the marks that the message had before. */
  mark(from, to, seq, mark) {
    return Atomics.or(this.marks, (to * SENDERS + from) * this.perSender + seq, mark);
  }

  offend(offence) {
    Atomics.add(this.offences, OFFENCES.indexOf(offence), 1);
  }
}

const manifest = defineManifest({
  url: import.meta.url,
  restart: { max: Infinity },
  groups({ buffer, seed, throwRate }) {
    const ledger = new Ledger(buffer);
    const everyone = Array.from({ length: RECEIVERS }, (_, to) => to);

    class Sender extends Module {
      #random = seeded(seed * 100 + this.config);
      #seq = 0;
      #questions = new Set();

      onInit() {
        this.serve(Send, async (count) => {
          for (const end = this.#seq + count; this.#seq < end; this.#seq++)
            if (!this.#sendOne()) await this.drained();
          await Promise.all(this.#questions);
        });
      }

      #sendOne() {
        const [dice, to] = [this.#random(), Math.floor(this.#random() * RECEIVERS)];
        const payload = { from: this.config, seq: this.#seq, to, throws: this.#random() < throwRate };
        if (dice < 0.0001) payload.padding = new Uint8Array(500_000);
        const isBroadcast = dice > 0.9;
        for (const each of isBroadcast ? everyone : [to])
          ledger.mark(payload.from, each, payload.seq, ACCEPTED);
        if (isBroadcast) return this.broadcast(Numbered, { ...payload, throws: false });
        if (dice < 0.89) return this.send(Numbered, payload, `receiver${to}`);
        const asked = this.#ask(payload).then(() => this.#questions.delete(asked));
        return Boolean(this.#questions.add(asked));
      }

      async #ask(payload) {
        const { from, to, seq } = payload;
        try {
          await this.request(Question, payload, { to: `receiver${to}`, timeout: '60s' });
          ledger.mark(from, to, seq, ANSWERED);
        } catch (error) {
          if (error.code !== 'RECEIVER_GONE') ledger.offend('hung request');
          ledger.mark(from, to, seq, FAILED);
        }
      }
    }

    class Receiver extends Module {
      onInit() {
        // The last one awaits, so that its mailbox fills and there is something on the heap to lose.
        const isSlow = this.config === RECEIVERS - 1;
        this.on(Numbered, isSlow ? async (payload) => this.#take(payload) : (payload) => this.#take(payload));
        this.on(
          Question,
          (payload, received) => (this.#take(payload), this.respond(Answer, undefined, received)),
        );
        this.on(
          Poison,
          (how) => void (how === 'exit' ? process.exit(1) : Promise.reject(new Error('poison'))),
        );
      }

      #take({ from, seq, throws }) {
        if (throws) throw new Error('a planned crash');
        const before = ledger.mark(from, this.config, seq, HANDLED);
        if (before & (HANDLED | DEAD)) ledger.offend('duplicate');
        if (before & FAILED) ledger.offend('run after failing');
        const pair = this.config * SENDERS + from;
        if (seq < ledger.latest[pair]) ledger.offend('reordered');
        ledger.latest[pair] = seq;
      }
    }

    class Undertaker extends Module {
      onInit() {
        this.on(DeadLetter, ({ payload }) => {
          if (payload?.seq === undefined) return;
          if (ledger.mark(payload.from, payload.to, payload.seq, DEAD) & (HANDLED | DEAD))
            ledger.offend('duplicate');
        });
      }
    }

    const groups = { records: { thread: 'main', modules: [launch.static(Undertaker)] } };
    for (let i = 0; i < SENDERS; i++) {
      (groups[`senders${i >> 1}`] ??= { modules: [] }).modules.push(
        launch.static(Sender, { name: `sender${i}`, config: i }),
      );
    }
    for (const i of everyone) {
      (groups[groupOf(i)] ??= { modules: [] }).modules.push(
        launch.static(Receiver, { name: `receiver${i}`, config: i }),
      );
    }
    return groups;
  },
});
export default manifest;
