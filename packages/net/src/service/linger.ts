import type { Clock } from 'ringbus';
import type { Link } from '../network/network.js';

const LINGER = 2000;

/**
 * Keeps a closed link until its peer closes too, throwing away what that sends. A socket that is let go with
 * bytes unread sends a reset, which can destroy our last words before the peer has read them.
 */
export function linger(link: Link, clock: Clock): void {
  const release = (): void => {
    cancel();
    link.destroy();
  };
  const cancel = clock.after(LINGER, release);
  link.attach({ onData() {}, onEnd: release, onError: release });
  link.resume();
}
