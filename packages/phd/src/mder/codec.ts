// MDER, the encoding rules of IEEE 11073-20601, as combinators: a layout is declared once and gives its
// reader, its writer and its type. ASN.1 libraries implement BER, DER and PER, but not MDER.
import { DecodeError, hex16 } from './decode-error.js';
import { bytesOf, Reader, type Span, spanOf } from './reader.js';
import { Writer } from './writer.js';

export interface Codec<T> {
  read(reader: Reader): T;
  write(writer: Writer, value: T): void;
}

export type Decoded<C> = C extends Codec<infer T> ? T : never;

export function decode<T>(codec: Codec<T>, span: Span): T {
  return codec.read(new Reader(span));
}

export function encode<T>(codec: Codec<T>, value: T): Uint8Array {
  const writer = new Writer();
  codec.write(writer, value);
  return writer.finish();
}

/** Encodes a value for an `any` field. */
export function pack<T>(codec: Codec<T>, value: T): Span {
  return spanOf(encode(codec, value));
}

export const EMPTY: Span = spanOf(new Uint8Array());

export const u8: Codec<number> = { read: (from) => from.u8(), write: (to, value) => to.uint(value, 1) };
export const u16: Codec<number> = { read: (from) => from.u16(), write: (to, value) => to.uint(value, 2) };
export const u32: Codec<number> = { read: (from) => from.u32(), write: (to, value) => to.uint(value, 4) };

/** Bytes behind a length, whose layout depends on another field or on the device's configuration. */
export const any: Codec<Span> = {
  read: (reader) => reader.span(reader.length()),
  write: (writer, span) => writer.sized(() => writer.raw(bytesOf(span))),
};

export function convert<A, B>(codec: Codec<A>, from: (raw: A) => B, to: (value: B) => A): Codec<B> {
  return {
    read: (reader) => from(codec.read(reader)),
    write: (writer, value) => codec.write(writer, to(value)),
  };
}

/** An octet string as lower-case hex. */
export const octets: Codec<string> = convert(
  any,
  (span) => bytesOf(span).toString('hex'),
  (hex) => spanOf(Buffer.from(hex, 'hex')),
);

/** Text, without the NULs or spaces that pad it to an even length. */
export const text: Codec<string> = convert(
  any,
  ({ bytes, start, end }) => {
    while (end > start && (bytes[end - 1] === 0 || bytes[end - 1] === 0x20)) end--;
    return bytesOf({ bytes, start, end }).toString();
  },
  (value) => spanOf(Buffer.from(Buffer.byteLength(value) % 2 === 0 ? value : `${value}\0`)),
);

/** A value behind a length field. */
export function sized<T>(codec: Codec<T>): Codec<T> {
  return {
    read(reader) {
      const outer = reader.enter(reader.length());
      const value = codec.read(reader);
      reader.leave(outer);
      return value;
    },
    write: (writer, value) => writer.sized(() => codec.write(writer, value)),
  };
}

/** Fields back to back, in the order written. */
export function struct<T extends object>(fields: { [K in keyof T]: Codec<T[K]> }): Codec<T> {
  const names = Object.keys(fields) as (keyof T)[];
  const codecs = names.map((name) => fields[name]);
  return {
    read(reader) {
      const value = {} as T;
      for (let i = 0; i < names.length; i++) value[names[i]!] = codecs[i]!.read(reader);
      return value;
    },
    write(writer, value) {
      for (const name of names) fields[name].write(writer, value[name]);
    },
  };
}

/** More unread bytes than this inside a list could be an item that its count leaves out. */
const LIST_PADDING = 3;

/** A count, a length and the items. Every item takes a byte or more, so the length bounds the result. */
export function list<T>(item: Codec<T>, most = 0xffff): Codec<T[]> {
  return {
    read(reader) {
      const at = reader.offset;
      const count = reader.u16();
      if (count > most) throw new DecodeError(`a list has ${count} items, over the limit of ${most}`, at);
      const outer = reader.enter(reader.length());
      const items: T[] = [];
      while (items.length < count && reader.left > 0) items.push(item.read(reader));
      if (items.length < count || reader.left > LIST_PADDING) {
        throw new DecodeError(`a list's count of ${count} disagrees with its length`, at);
      }
      reader.leave(outer);
      return items;
    },
    write(writer, items) {
      writer.uint(items.length, 2);
      writer.sized(() => items.forEach((value) => item.write(writer, value)));
    },
  };
}

type Alternatives = Record<string, readonly [tag: number, body: Codec<object>]>;
type Chosen<A extends Alternatives> = { [K in keyof A]: { kind: K } & Decoded<A[K][1]> }[keyof A];

/** A tag, a length and the body that the tag selects. The value is the body with its name as `kind`. */
export function choice<A extends Alternatives>(what: string, alternatives: A): Codec<Chosen<A>> {
  const byTag = new Map(Object.entries(alternatives).map(([kind, [tag, body]]) => [tag, { kind, body }]));
  return {
    read(reader) {
      const tag = reader.u16();
      const chosen = byTag.get(tag);
      if (!chosen) throw new DecodeError(`unknown ${what} ${hex16(tag)}`, reader.offset - 2);
      const outer = reader.enter(reader.length());
      const value = chosen.body.read(reader) as { kind: string };
      reader.leave(outer);
      value.kind = chosen.kind;
      return value as Chosen<A>;
    },
    write(writer, value) {
      const [tag, body] = alternatives[value.kind]!;
      writer.uint(tag, 2);
      writer.sized(() => body.write(writer, value));
    },
  };
}
