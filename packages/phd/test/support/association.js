import { Association } from '../../dist/manager/association.js';
import { ConfigurationCache } from '../../dist/manager/configuration-cache.js';
import { TimeZone } from '../../dist/model/time-zone.js';
import { bytes, hexOf } from './captures.js';

export const NOW = Date.UTC(2026, 2, 1, 12);
const timeZone = new TimeZone('Europe/Oslo');

/** The state machine, with each step's effects sorted by kind. */
export function manager(options) {
  const association = new Association({
    systemId: '1122334455667788',
    configurations: new ConfigurationCache(8),
    timeZone,
    downloadStored: true,
    now: () => NOW,
    ...options,
  });
  const sort = (effects) => {
    const of = (kind) => effects.filter((effect) => effect.kind === kind);
    return {
      of,
      kinds: effects.map(({ kind }) => kind),
      sent: of('send').map(({ apdu }) => hexOf(apdu)),
      measured: of('measured').map(({ measurement }) => measurement),
      errors: of('error'),
      timer: of('timer').at(-1)?.after,
    };
  };
  return {
    receive: (...apdus) =>
      sort(apdus.flatMap((apdu) => association.receive(typeof apdu === 'string' ? bytes(apdu) : apdu))),
    timeout: () => sort(association.timeout()),
    release: () => sort(association.release()),
    clear: (store, segments) => sort(association.clear(1, store, segments)),
    disconnected: (error) => sort(association.disconnected(error)),
  };
}
