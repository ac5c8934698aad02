import type { Address, Endpoint } from 'ringbus';
import { askGateway } from '../cluster.js';
import { EndLease, WriteLease } from './leases.js';

/** A holder gives up this early, since its clock may run slower than the server's and the news must reach it. */
const TRUSTED_SHARE = 0.8;
const RENEWALS = 4;

/** A hold on a token's key, renewed until it is ended or lost. */
export class Lease {
  #revision: number;
  #isOver = false;
  #renewal: Promise<void> | undefined;
  #cancelRenewal: (() => void) | undefined;
  #cancelExpiry: (() => void) | undefined;

  /** @param asked When the write that took it was sent. The server's count began no sooner. */
  constructor(
    private readonly service: Endpoint,
    private readonly about: { token: string; duration: number; address: Address },
    readonly fence: number,
    asked: number,
    private readonly onLost: (why: string) => void,
  ) {
    this.#revision = fence;
    this.#trust(asked);
    this.#renewLater();
  }

  /** Never rejects: a lease that cannot be given back runs out. */
  async end(): Promise<void> {
    this.#stop();
    await this.#renewal;
    await askGateway(this.service, EndLease, { ...this.about, revision: this.#revision }).catch(() => {});
  }

  #trust(asked: number): void {
    const { clock } = this.service;
    const left = Math.max(0, asked + TRUSTED_SHARE * this.about.duration - clock.now());
    this.#cancelExpiry?.();
    this.#cancelExpiry = clock.after(left, () => this.#lose('its lease could not be renewed in time'));
  }

  #renewLater(): void {
    this.#cancelRenewal = this.service.clock.after(this.about.duration / RENEWALS, () => {
      this.#renewal = this.#renew();
    });
  }

  async #renew(): Promise<void> {
    const asked = this.service.clock.now();
    const held = { fence: this.fence, revision: this.#revision };
    const written = await askGateway(this.service, WriteLease, { ...this.about, held }).catch(
      () => undefined,
    );
    this.#revision = written?.revision ?? this.#revision;
    if (this.#isOver) return;
    if (written && written.revision === undefined) return this.#lose('its lease has run out');
    if (written) this.#trust(asked);
    this.#renewLater();
  }

  #lose(why: string): void {
    this.#stop();
    this.onLost(why);
  }

  #stop(): void {
    this.#isOver = true;
    this.#cancelRenewal?.();
    this.#cancelExpiry?.();
  }
}
