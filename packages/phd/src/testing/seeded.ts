import { createHash } from 'node:crypto';

/** Numbers in [0, 1) that follow from the seed alone, in a real system too. */
export function seeded(seed: number): () => number {
  let drawn = 0;
  return () => createHash('sha256').update(`${seed}/${drawn++}`).digest().readUInt32BE() / 2 ** 32;
}
