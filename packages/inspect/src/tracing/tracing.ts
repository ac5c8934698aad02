import { Module } from 'ringbus';
import { importFile, tap } from 'ringbus/extend';
import * as v from 'valibot';
import { OBSERVERS } from '../observers.js';
import type * as Spans from './spans.js';

/** A collector that is down must not use up the time that a shutdown has. */
const FLUSH_TIMEOUT_MS = 3000;

export interface TracingConfig {
  /**
   * A file that registers an OpenTelemetry SDK when it is imported: a URL, or a path from the working directory.
   * Every thread imports it, since each has its own globals. Leave it out if each thread has an SDK already.
   */
  setup?: string;
}

class Tracer extends Module<TracingConfig> {
  #spans!: typeof Spans;

  override async onInit(): Promise<void> {
    const { setup } = this.config;
    if (setup !== undefined) await importFile(setup);
    this.#spans = await import('./spans.js');
    if (!this.#spans.hasSdk()) {
      this.log.warn(
        'This thread has no OpenTelemetry SDK, so traces end here. Give Tracing a setup file that registers one',
      );
    }
    tap(this, this.#spans.spanTap());
  }

  /** A worker's exporter would end with it, with spans still in its batch. */
  override async onDestroy(): Promise<void> {
    const tooLate = this.clock.sleep(FLUSH_TIMEOUT_MS).then(() => {
      throw new Error(`the exporter did not finish in ${FLUSH_TIMEOUT_MS} ms`);
    });
    await Promise.race([this.#spans.flush(), tooLate]).catch((error: unknown) =>
      this.log.warn({ err: error }, 'The last spans could not be exported'),
    );
  }
}

/**
 * Makes an OpenTelemetry span of each handled message, as a child of the span that was active when it was sent,
 * in whichever thread or node that was. The runtime's and the services' own messages, `ringbus.*`, get none.
 */
export class Tracing extends Module<TracingConfig> {
  static readonly service = OBSERVERS.tracing;
  static readonly config: v.GenericSchema<TracingConfig> = v.strictObject({
    setup: v.optional(
      v.pipe(v.string("give a string, such as import.meta.resolve('./otel.js')"), v.nonEmpty()),
    ),
  });
  /** @internal */
  static readonly companion = Tracer;
}
