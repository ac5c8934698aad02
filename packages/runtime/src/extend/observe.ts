import type { Tap } from '../kernel/taps.js';
import { actorOf, type Endpoint } from '../modules/endpoint.js';
import { readStats, type SystemStats } from '../shared/stats.js';

/**
 * Shows a tap the messages that are handled in this module's thread, until the module ends or the function that
 * this returns is called. To see every thread, tap from a `static companion`.
 */
export function tap(endpoint: Endpoint, observer: Tap): () => void {
  const actor = actorOf(endpoint);
  const attachment = { abandon: actor.kernel.taps.attach(observer) };
  actor.own(attachment);
  return () => (actor.disown(attachment), attachment.abandon());
}

/** What `system.stats()` gives, from any module in any thread. */
export function statsOf(endpoint: Endpoint): SystemStats {
  return readStats(actorOf(endpoint).kernel.shared);
}
