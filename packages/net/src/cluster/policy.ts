import { matcher } from 'ringbus/extend';
import type { Settings } from './config.js';

/** Names come from outside too, so only this many verdicts are remembered. */
const CACHE_LIMIT = 8192;

/** A test of type names against patterns. The runtime's own types never pass. */
export function typeFilter(patterns: readonly string[]): (type: string) => boolean {
  const matches = matcher(patterns);
  const verdicts = new Map<string, boolean>();
  return (type) => {
    let verdict = verdicts.get(type);
    if (verdict === undefined) {
      if (verdicts.size === CACHE_LIMIT) verdicts.clear();
      verdicts.set(type, (verdict = !type.startsWith('ringbus.') && matches(type)));
    }
    return verdict;
  };
}

/** What a gateway's config says of each type. */
export type Policy = Record<'exports' | 'imports' | 'shares' | 'keeps', (type: string) => boolean>;

export function policyOf(settings: Settings): Policy {
  return {
    exports: typeFilter(settings.export),
    imports: typeFilter(settings.import),
    shares: typeFilter(settings.queue),
    keeps: typeFilter(settings.durable),
  };
}
