import { ByteQueue, toBuffer, type ByteInput } from './byte-queue.js';
import type { Layer, Sibling } from './layer.js';

/** Read in place of a value when the stream is over. It is not `null`, which JSON can carry. */
export const END = Symbol('end of stream');

/** Takes one value from the front of `input`, or gives `undefined` when more bytes are needed. */
export type Parser<Value> = (input: ByteInput) => Value | undefined;

/** The outcome of one attempt to read: `undefined` asks for more bytes. */
export type Attempt<Value> = Value | typeof END | undefined;

/**
 * A place in a stack: the socket itself, or a layer over everything beneath it.
 *
 * Nothing is decoded until a read needs it, and undecoded bytes wait in the level that produced them. That
 * is why a layer can be pushed or popped between any two reads.
 */
export abstract class Level {
  /** This level's output, where whoever is above has taken it as a stream and not finished it. */
  readonly output = new ByteQueue();

  abstract write(value: unknown): void;
  protected abstract produce(): Attempt<unknown>;

  /** The next whole value. */
  next(): Attempt<unknown> {
    return this.output.length > 0 ? this.output.take(this.output.length) : this.produce();
  }

  /** Runs `parser` over this level's output, joined into a stream. */
  parse<Value>(parser: Parser<Value>): Attempt<Value> {
    const { output } = this;
    for (;;) {
      const before = output.length;
      if (before > 0) {
        const value = parser(output);
        if (value !== undefined) return value;
        if (output.length < before) continue;
      }
      if (output.ended) return END;
      const more = this.produce();
      if (more === undefined) return undefined;
      if (more === END) output.ended = true;
      else output.append(toBuffer(more));
    }
  }
}

/** What a stack stands on. */
export interface Wire {
  /** The next chunk that has arrived. */
  receive(): Attempt<Buffer>;
  send(data: Uint8Array | string): void;
}

class WireLevel extends Level {
  constructor(private readonly wire: Wire) {
    super();
  }

  write(value: unknown): void {
    this.wire.send(typeof value === 'string' ? value : toBuffer(value));
  }

  protected produce(): Attempt<Buffer> {
    return this.wire.receive();
  }
}

class LayerLevel extends Level {
  /** What the writing half has answered, for the next reads. */
  readonly answers: unknown[] = [];
  readonly #writingHalf: Sibling<unknown> = { answer: (value) => this.write(value) };
  readonly #readingHalf: Sibling<unknown> = { answer: (value) => void this.answers.push(value) };

  constructor(
    readonly layer: Layer<unknown>,
    readonly beneath: Level,
  ) {
    super();
  }

  write(value: unknown): void {
    const lowered = this.layer.write(value, this.#readingHalf);
    if (lowered !== undefined) this.beneath.write(lowered);
  }

  protected produce(): Attempt<unknown> {
    const { layer, beneath, answers } = this;
    if (answers.length > 0) return answers.shift();
    if (layer.input === 'stream') return beneath.parse((input) => layer.read(input, this.#writingHalf));
    for (;;) {
      const message = beneath.next();
      if (message === undefined || message === END) return message;
      const value = layer.read(message, this.#writingHalf);
      if (value !== undefined) return value;
    }
  }
}

/** The layers of one connection. */
export class Stack {
  readonly #bottom: Level;
  readonly #layers: LayerLevel[] = [];

  constructor(wire: Wire) {
    this.#bottom = new WireLevel(wire);
  }

  get top(): Level {
    return this.#layers.at(-1) ?? this.#bottom;
  }

  /** Lowest first. */
  get names(): string[] {
    return this.#layers.map(({ layer }) => layer.name);
  }

  has(level: Level): boolean {
    return level === this.#bottom || this.#layers.includes(level as LayerLevel);
  }

  push(layer: Layer<unknown>): Level {
    if (layer.input !== 'stream' && layer.input !== 'messages') {
      throw new TypeError(`A layer needs an input of 'stream' or 'messages'. Push lines(), not lines.`);
    }
    if (layer.input === 'messages' && this.#layers.length === 0) {
      throw new TypeError(
        `The layer "${layer.name}" needs whole messages, which TCP does not keep. Push lines() or frames() first.`,
      );
    }
    this.#layers.push(new LayerLevel(layer, this.top));
    return this.top;
  }

  /** Removes the top layer, which must be called `name` if one is given. */
  pop(name?: string): void {
    const level = this.#layers.at(-1);
    if (!level) throw new RangeError('There is no layer to pop.');
    if (name !== undefined && name !== level.layer.name) {
      throw new RangeError(`Cannot pop "${name}": the top layer is "${level.layer.name}".`);
    }
    if (level.answers.length > 0) {
      throw new RangeError(`Cannot pop "${level.layer.name}" until its answers have been read.`);
    }
    this.#layers.pop();
    if (level.output.length > 0) level.beneath.output.prepend(level.output.peek());
  }

  /** Forgets unfinished lines and frames, and says how many bytes they had. */
  discard(): number {
    return [this.#bottom, ...this.#layers].reduce(
      (sum, { output }) => sum + output.take(output.length).length,
      0,
    );
  }
}
