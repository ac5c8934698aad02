// The messages between a provider and a handler. A connection is its provider's address and a `link` number.
import { BusError, type Endpoint, type InputOf, message, type MessageType, type RequestType } from 'ringbus';
import type { VirtualPHD } from './virtual-phd.js';

/** A handler's whole set, so that a repeated or late one does no harm. */
export const Datatypes = message<{ datatypes: number[] }>('phd.pal.Datatypes');
export const ProviderStarted = message('phd.pal.ProviderStarted');

const Answer = message<{ accepted: boolean }>('phd.pal.Answer');
export const Offer = message<{ link: number; device: VirtualPHD }>('phd.pal.Offer').repliesWith(Answer);
export const ApduUp = message<{ link: number; apdu: Uint8Array; reliable: boolean }>('phd.pal.ApduUp');
export const ApduDown = message<{ link: number; apdu: Uint8Array }>('phd.pal.ApduDown');
export const HalfClosed = message<{ link: number }>('phd.pal.HalfClosed');
export const Disconnect = message<{ link: number; error?: WireError }>('phd.pal.Disconnect');
export const Disconnected = message<{ link: number; error?: WireError }>('phd.pal.Disconnected');

const Present = message('phd.pal.Present');

/**
 * A handler listens for this while it has the datatype. Listening takes effect at once in all threads, so
 * it finds a handler whose `Datatypes` is still on its way.
 */
export function rollCall(datatype: number | 'any'): RequestType<void, void, typeof Present> {
  return message(`phd.pal.RollCall.${datatype}`).repliesWith(Present);
}

/** A copied Error loses its `code`, which is what callers branch on. */
export interface WireError {
  name: string;
  message: string;
  code?: string;
}

export function toWire(error: unknown): WireError | undefined {
  if (error === undefined) return undefined;
  if (!(error instanceof Error))
    return { name: 'Error', message: typeof error === 'string' ? error : 'unknown error' };
  const { name, message, code } = error as Error & { code?: unknown };
  return { name, message, ...(typeof code === 'string' && { code }) };
}

export function fromWire(error: WireError | undefined): Error | undefined {
  return error && Object.assign(new Error(error.message), error);
}

/** For the message that ends a connection: it must arrive even when overload is the reason for it. */
export function sendLast<T extends MessageType>(
  from: Endpoint,
  type: T,
  payload: InputOf<T>,
  to: string,
): void {
  try {
    from.send(type, payload, to);
  } catch (error) {
    // Otherwise this module has ended, and the other side's watch tells it so.
    if (!(error instanceof BusError && error.code === 'OVERLOADED')) return;
    from.drained().then(
      () => sendLast(from, type, payload, to),
      () => undefined,
    );
  }
}
