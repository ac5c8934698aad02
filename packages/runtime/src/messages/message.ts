import type { StandardSchemaV1 } from '@standard-schema/spec';

/** A kind of message. Two tokens with one name are the same type. */
export interface MessageType<Payload = unknown, Input = Payload> {
  readonly name: string;
  readonly schema?: StandardSchemaV1;
  /** For the compiler only. */
  readonly '~types'?: { readonly payload: Payload; readonly input: Input };
  /** The same type, usable with `request`, `serve` and `stream`. */
  repliesWith<Reply extends MessageType>(reply: Reply): RequestType<Payload, Input, Reply>;
}

/** A kind of message that is answered with `reply`. */
export interface RequestType<
  Payload = unknown,
  Input = Payload,
  Reply extends MessageType = MessageType,
> extends MessageType<Payload, Input> {
  readonly reply: Reply;
}

/** `T`, read-only all the way down. */
export type Immutable<T> = T extends string | number | boolean | bigint | null | undefined | void
  ? T
  : T extends Date | RegExp | Error | ArrayBuffer | ArrayBufferView
    ? T
    : T extends ReadonlyMap<infer K, infer V>
      ? ReadonlyMap<Immutable<K>, Immutable<V>>
      : T extends ReadonlySet<infer V>
        ? ReadonlySet<Immutable<V>>
        : T extends object
          ? { readonly [K in keyof T]: Immutable<T[K]> }
          : T;

/** What a receiver of the type gets. */
export type PayloadOf<T extends MessageType> = Immutable<NonNullable<T['~types']>['payload']>;

/** What a sender of the type gives. */
export type InputOf<T extends MessageType> =
  NonNullable<T['~types']>['input'] | Immutable<NonNullable<T['~types']>['input']>;

const MAX_NAME_LENGTH = 255;

export class Token implements MessageType {
  /** A cache of the runtime's: see `Topics`. */
  lastId = 0;

  constructor(
    readonly name: string,
    readonly schema: StandardSchemaV1 | undefined,
    readonly reply: MessageType | undefined,
  ) {}

  repliesWith<Reply extends MessageType>(reply: Reply): RequestType<unknown, unknown, Reply> {
    assertMessageType(reply);
    return new Token(this.name, this.schema, reply) as MessageType as RequestType<unknown, unknown, Reply>;
  }
}

/** Declares a type of message whose payload the compiler checks. Without a type argument it has no payload. */
export function message<Payload = void>(name: string): MessageType<Payload>;
/** Declares a type of message whose payload a synchronous schema checks when it is sent. The schema's output travels. */
export function message<Schema extends StandardSchemaV1>(
  name: string,
  schema: Schema,
): MessageType<StandardSchemaV1.InferOutput<Schema>, StandardSchemaV1.InferInput<Schema>>;
export function message(name: string, schema?: StandardSchemaV1): MessageType {
  if (!isTypeName(name)) {
    throw new TypeError(
      `A message's name is a string of 1 to ${MAX_NAME_LENGTH} characters, such as 'ward.Reading'`,
    );
  }
  if (schema !== undefined && typeof schema?.['~standard']?.validate !== 'function') {
    throw new TypeError(`The schema of ${name} is not a Standard Schema, such as one from zod or valibot`);
  }
  return new Token(name, schema, undefined);
}

export function isTypeName(name: unknown): name is string {
  return typeof name === 'string' && name.length > 0 && name.length <= MAX_NAME_LENGTH;
}

/** Whether a type is the runtime's or one of its services'. */
export function isBuiltIn(name: string): boolean {
  return name.startsWith('ringbus.');
}

export function isMessageType(value: unknown): value is MessageType {
  return typeof (value as MessageType | undefined)?.repliesWith === 'function';
}

export function assertMessageType(value: unknown): asserts value is MessageType {
  if (isMessageType(value)) return;
  const hint = value === undefined ? ': is it missing an export, or in a circular import?' : '';
  throw new TypeError(`Expected a message type made by message(), but got ${typeof value}${hint}`);
}

/** The reply type of a request type, for callers that the compiler has not checked. */
export function replyTypeOf(type: RequestType): MessageType {
  if (type?.reply !== undefined) return type.reply;
  assertMessageType(type);
  throw new TypeError(`${type.name} has no reply type: declare it with message(...).repliesWith(Reply)`);
}
