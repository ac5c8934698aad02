import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { BlockList, isIP } from 'node:net';

const OPEN_ON_LOOPBACK = ['metrics', 'healthz'];

const LOOPBACK = new BlockList();
LOOPBACK.addSubnet('127.0.0.0', 8);
LOOPBACK.addAddress('::1', 'ipv6');

/** The path within the site that a request may have, or why it may have nothing. */
export type Verdict =
  | { readonly path: string; readonly query: URLSearchParams }
  | { readonly status: number; readonly reason: string };

/** Decides who is answered. The token is the first part of the path, so the page's relative links all carry it. */
export class Gate {
  readonly isOnLoopback: boolean;

  constructor(
    /** The address that the server is bound to. */
    address: string,
    private readonly token: string,
    private readonly allowedHosts: readonly string[],
  ) {
    this.isOnLoopback = isLoopback(address);
  }

  judge({ method, url = '', headers }: Pick<IncomingMessage, 'method' | 'url' | 'headers'>): Verdict {
    if (!this.#isOwnHost(headers.host ?? '')) {
      return {
        status: 403,
        reason: "The Host header names another site. If it is yours, add it to the inspector's allowedHosts",
      };
    }
    if (method !== 'GET' && method !== 'HEAD') return { status: 405, reason: 'The inspector is read-only' };
    const [, first = '', rest, search] = /^\/([^/?]*)(?:\/([^?]*))?(?:\?(.*))?$/.exec(url) ?? [];
    const query = new URLSearchParams(search);
    if (rest !== undefined && this.#isToken(first)) return { path: rest, query };
    const bearer = /^Bearer (.+)$/i.exec(headers.authorization ?? '')?.[1] ?? '';
    const isOpen = rest === undefined && OPEN_ON_LOOPBACK.includes(first);
    if (isOpen && (this.isOnLoopback || this.#isToken(bearer))) return { path: first, query };
    return {
      status: 403,
      reason: 'Use the whole address that the inspector printed, with its token and the last slash',
    };
  }

  /**
   * Another site's page can reach this server by pointing its own name at it, and then that name is in the header.
   * The port is not checked, so that tunnels work.
   */
  #isOwnHost(header: string): boolean {
    const [, bracketed, plain] = /^(?:\[(.+)\]|([^:]+))(?::\d+)?$/.exec(header.toLowerCase()) ?? [];
    const host = bracketed ?? plain ?? '';
    if (host === 'localhost' || this.allowedHosts.includes(host)) return true;
    return this.isOnLoopback ? isLoopback(host) : isIP(host) !== 0;
  }

  #isToken(text: string): boolean {
    const digest = (each: string): Buffer => createHash('sha256').update(each).digest();
    return timingSafeEqual(digest(text), digest(this.token));
  }
}

function isLoopback(address: string): boolean {
  const family = isIP(address);
  return family !== 0 && LOOPBACK.check(address, family === 4 ? 'ipv4' : 'ipv6');
}
