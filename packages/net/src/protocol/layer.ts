import type { ByteInput } from './byte-queue.js';

/** The other half of a layer. */
export interface Sibling<Value> {
  /**
   * From the reading half, writes `value` to the peer through the writing half. From the writing half,
   * hands `value` to the next read as though the reading half had made it.
   */
  answer(value: Value): void;
}

/** For calling a half that never answers. */
export const NO_SIBLING: Sibling<unknown> = { answer() {} };

/** A layer that finds the boundaries of its values in a stream of bytes, as `lines` and `frames` do. */
export interface StreamLayer<Value, Written = Value> {
  readonly name: string;
  readonly input: 'stream';
  /**
   * Takes one value from the front of `input`, or returns `undefined` when there is none yet. It is called
   * again as long as it takes bytes. It must bound what it waits for: a throw ends the connection.
   */
  read(input: ByteInput, sibling: Sibling<Written>): Value | undefined;
  /** The bytes for `value`, or `undefined` to send nothing. A throw refuses this write alone. */
  write(value: Written, sibling: Sibling<Value>): Uint8Array | string | undefined;
}

/** A layer that transforms the whole values of the layer beneath it, as `base64` and `checksum` do. */
export interface MessageLayer<Value, Written = Value, Beneath = unknown> {
  readonly name: string;
  readonly input: 'messages';
  /** The value to pass up, or `undefined` to pass nothing. A throw ends the connection. */
  read(message: Beneath, sibling: Sibling<Written>): Value | undefined;
  /** The message to pass down, or `undefined` to send nothing. A throw refuses this write alone. */
  write(value: Written, sibling: Sibling<Value>): Beneath | undefined;
}

/**
 * One step of a protocol: a reading half that makes `Value`s, and a writing half that takes `Written`s.
 * Both are synchronous and run in the module that owns the connection.
 */
export type Layer<Value, Written = Value> = StreamLayer<Value, Written> | MessageLayer<Value, Written>;
