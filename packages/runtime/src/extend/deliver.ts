import type { MessageType } from '../messages/message.js';
import { actorOf, callOptions, type Endpoint } from '../modules/endpoint.js';
import type { RequestOptions } from '../modules/options.js';
import { Request } from '../requests/call.js';

/**
 * Broadcasts, or sends `to` one, a payload that no compiler has seen, such as an operator's. It is checked against
 * the receivers' schemas and stays in this system. The promise gives the reply if the type has one, and otherwise
 * resolves when every handler has finished. It rejects as `request` does.
 */
export async function deliver(
  sender: Endpoint,
  type: MessageType & { readonly reply?: MessageType },
  payload: unknown,
  options?: RequestOptions,
): Promise<unknown> {
  const actor = actorOf(sender);
  const request = new Request(actor, type, type.reply, callOptions(options));
  actor.extras = { from: sender.address };
  try {
    actor.kernel.calls.start(request, payload);
  } finally {
    actor.extras = undefined;
  }
  return request.promise;
}
