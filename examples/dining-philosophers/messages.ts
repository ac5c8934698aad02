import { message } from 'ringbus';

/** A philosopher has both forks. */
export const Eating = message<{ seat: number; meal: number; forks: string[] }>('dining.Eating');

/** Taking the second fork would have closed the circle, so a philosopher has put the first one down. */
export const BackedOff = message<{ seat: number; reason: string }>('dining.BackedOff');

/** A philosopher has had every meal. */
export const Full = message<{ seat: number }>('dining.Full');
