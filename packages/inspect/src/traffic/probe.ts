import { Module } from 'ringbus';
import { type Delivery, type Flow, tap } from 'ringbus/extend';
import { OBSERVERS, observersFlows } from '../observers.js';
import type { LoggedMessage } from '../page/snapshot.js';
import { Meter, type Surroundings } from './meter.js';
import { preview } from './preview.js';
import { PERIOD_MS, Report } from './report.js';

/** A thread logs so many messages in a period, and as many again that are among the first few of their flows. */
const LOGGED = 250;
const FIRST_FEW = 3;
/** The time that it may spend on payloads in a period. One counts for 1 ms at most: the thread may have been paused. */
const PREVIEW_MS = 20;

/** The inspector's part in every thread: it meters each flow, and sends a summary twice a second. */
export class Probe extends Module<{ page: boolean; payloads: boolean }> {
  readonly #awake = new Set<Meter>();
  #messages: Omit<LoggedMessage, 'id'>[] = [];
  #start = 0;
  #previewMs = 0;

  override onInit(): void {
    const isHidden = observersFlows(this);
    const surroundings: Surroundings = {
      now: () => this.clock.now(),
      random: () => this.random(),
      wake: (meter) => this.#wake(meter),
      log: (...offer) => this.config.page && this.#log(...offer),
    };
    // The services announce much that few want to hear.
    const isNoise = ({ type, to }: Flow): boolean => to === undefined && type.startsWith('ringbus.');
    tap(this, {
      follow: (flow) => (isHidden(flow) || isNoise(flow) ? undefined : new Meter(flow, surroundings)),
    });
  }

  #wake(meter: Meter): void {
    if (this.#awake.size === 0) {
      this.#start = this.clock.now();
      this.clock.after(PERIOD_MS, () => this.#report());
    }
    this.#awake.add(meter);
  }

  #log(flow: Flow, { kind, sender, receiver, payload }: Delivery, nth: number, skipped: number): boolean {
    if (this.#messages.length >= (nth <= FIRST_FEW ? 2 * LOGGED : LOGGED)) return false;
    const at = this.clock.now();
    let text;
    if (this.config.payloads) {
      text = this.#previewMs < PREVIEW_MS ? preview(payload) : '…';
      this.#previewMs += Math.min(this.clock.now() - at, 1);
    }
    this.#messages.push({ ...flow, at, kind, sender, receiver, skipped, payload: text });
    return true;
  }

  /** While the inspector is behind, the period just goes on, so nothing piles up and no count is lost. */
  async #report(): Promise<void> {
    await this.drained();
    if (this.signal.aborted) return;
    const readings = [...this.#awake].map((meter) => meter.take());
    const report = { start: this.#start, end: this.clock.now(), readings, messages: this.#messages };
    this.#awake.clear();
    this.#messages = [];
    this.#previewMs = 0;
    this.send(Report, report, OBSERVERS.inspector);
  }
}
