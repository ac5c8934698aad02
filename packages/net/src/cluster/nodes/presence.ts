import type { Station } from '../station.js';
import type { Body } from '../wire/packet.js';
import { MAX_NAME_LENGTH } from '../wire/subjects.js';
import type { Peer } from './peer.js';

type Profile = Pick<Body<'heartbeat'>, 'ready' | 'listens' | 'shares' | 'modules'>;

/** Modules that come and go by the thousand are looked at this often at most. */
const REFRESH_MS = 5;

/** What this node has to offer. It subscribes for that, and then announces it. */
export class Presence {
  profile: Profile | undefined;
  #since: number | undefined;
  #isRefreshDue = false;

  constructor(private readonly station: Station) {}

  refreshSoon(): void {
    if (this.#isRefreshDue) return;
    this.#isRefreshDue = true;
    this.station.module.clock.after(REFRESH_MS, () => {
      this.#isRefreshDue = false;
      this.refresh();
    });
  }

  /** Gives whether there was a change, for which a heartbeat has then been sent. */
  refresh(): boolean {
    const { bridge, policy, subjects, link, id, isReady, isGoingDown, durableReceiver } = this.station;
    // A node that is stopping takes no more work, but its answers still go out.
    const listens = isGoingDown ? [] : bridge.listenedTypes().filter(policy.imports);
    const named = isGoingDown ? [] : bridge.namedModules();
    const modules = named.filter(({ name }) => name.length <= MAX_NAME_LENGTH);
    const profile = { ready: isReady, listens, shares: listens.filter(policy.shares), modules };
    if (JSON.stringify(profile) === JSON.stringify(this.profile)) return false;
    this.profile = profile;
    link.listenTo([
      { subject: subjects.nodes, isShared: false },
      { subject: subjects.node(id), isShared: false },
      ...listens.map((type) => ({ subject: subjects.type(type), isShared: policy.shares(type), type })),
      ...modules.map(({ name }) => ({ subject: subjects.module(name), isShared: true, to: name })),
    ]);
    this.beat();
    durableReceiver.reconcile();
    return true;
  }

  /** Sends a heartbeat, to all unless `to` says otherwise. With `hello`, each answers with its own. */
  beat({ to, hello = false }: { to?: Peer; hello?: boolean } = {}): void {
    const { module, outlet, subjects, settings, timeout } = this.station;
    outlet.post(to?.subject ?? subjects.nodes, {
      kind: 'heartbeat',
      since: (this.#since ??= module.clock.date()),
      timeout,
      hello,
      imports: settings.import,
      keeps: settings.durable,
      ...this.profile!,
      sent: outlet.tally(),
    });
  }
}
