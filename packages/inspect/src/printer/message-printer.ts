import { Module } from 'ringbus';
import { type Delivery, type Flow, matcher, tap } from 'ringbus/extend';
import * as v from 'valibot';
import { OBSERVERS, observersFlows } from '../observers.js';
import { jsonLine } from './json-line.js';
import { SharedOutput } from './shared-output.js';

const STDOUT = 1;

export interface MessagePrinterConfig {
  /** Patterns of type names, in which `*` is any run of characters and `?` is any one. */
  types: readonly string[];
}

class Printer extends Module<MessagePrinterConfig> {
  readonly #output = new SharedOutput(STDOUT);

  override onInit(): void {
    const isWanted = matcher(this.config.types);
    const isHidden = observersFlows(this);
    tap(this, {
      follow: (flow) =>
        isWanted(flow.type) && !isHidden(flow)
          ? { skip: 0, around: (delivery, handle) => (this.#print(flow, delivery), handle()) }
          : undefined,
    });
  }

  #print({ type, from, to }: Flow, { kind, sender, receiver, payload }: Delivery): void {
    const output = this.#output;
    if (output.isClosed) return;
    const time = new Date(this.clock.date()).toISOString();
    const fields = { time, type, kind, from, to: to ?? null, sender, receiver: receiver ?? null };
    try {
      output.write(jsonLine(fields, payload, output.maxBytes));
    } catch (error) {
      this.log.warn({ err: error }, `${type} could not be printed`);
    }
  }
}

/**
 * Prints a line of JSON on stdout, payload included, each time that a matching message reaches a module. The thread
 * writes it before the handler runs, so causes come before effects and a crash loses none, but a slow reader slows
 * the system.
 */
export class MessagePrinter extends Module<MessagePrinterConfig> {
  static readonly service = OBSERVERS.printer;
  static readonly config: v.GenericSchema<MessagePrinterConfig> = v.strictObject({
    types: v.pipe(v.array(v.pipe(v.string(), v.nonEmpty())), v.nonEmpty("give a pattern, such as 'ward.*'")),
  });
  /** @internal */
  static readonly companion = Printer;
}
