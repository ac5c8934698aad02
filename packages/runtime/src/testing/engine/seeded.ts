import { createHash } from 'node:crypto';

/**
 * Numbers from 0 up to 1, which the seed and the purpose fix. Each purpose has its own sequence, so a module that
 * draws one more number does not change the interleaving.
 *
 * It is the sfc32 generator, written out because a seed in a user's test must mean the same after any upgrade.
 */
export function seededRandom(seed: number, purpose: string): () => number {
  const bytes = digest(seed, purpose);
  let [a, b, c, count] = [0, 4, 8, 12].map((at) => bytes.readInt32LE(at)) as [number, number, number, number];
  return () => {
    const result = (a + b + count) | 0;
    count = (count + 1) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + result) | 0;
    return (result >>> 0) / 2 ** 32;
  };
}

/** A version 4 UUID that the seed and a serial number fix. Addresses contain it, and so do traces. */
export function seededUuid(seed: number, serial: number): string {
  const hex = digest(seed, `uuid ${serial}`).toString('hex');
  return hex.replace(/^(.{8})(.{4})(.{3})(.{3})(.{12}).*/, '$1-$2-4$3-8$4-$5');
}

function digest(seed: number, purpose: string): Buffer {
  return createHash('sha256').update(`${purpose} ${seed}`).digest();
}
