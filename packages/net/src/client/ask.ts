import {
  BusError,
  type Endpoint,
  type InputOf,
  type PayloadOf,
  type Received,
  type RequestType,
} from 'ringbus';
import { codeOf } from '../failure.js';
import { SOCKET_SERVICE } from '../messages.js';

/** The service has timeouts of its own where one is due. */
export const TO_SERVICE = { to: SOCKET_SERVICE, timeout: Infinity };

export function ask<T extends RequestType>(
  endpoint: Endpoint,
  type: T,
  payload: InputOf<T>,
): Promise<PayloadOf<T['reply']>> {
  return endpoint.request(type, payload, TO_SERVICE);
}

/** For a first request, which is how a client finds out that there is no service. */
export async function askFirst<T extends RequestType>(
  endpoint: Endpoint,
  type: T,
  payload: InputOf<T>,
): Promise<{ payload: PayloadOf<T['reply']>; received: Received }> {
  try {
    return await endpoint.request(type, payload, { ...TO_SERVICE, envelope: true });
  } catch (cause) {
    if (codeOf(cause) !== 'NO_RECEIVER') throw cause;
    const advice = "Add launch.static(SocketService), from 'ringbus/net', to the manifest.";
    throw new BusError('NO_RECEIVER', `Sockets needs the socket service. ${advice}`, { cause });
  }
}
