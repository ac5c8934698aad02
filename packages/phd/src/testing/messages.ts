import { message } from 'ringbus';
import type { DeviceFault } from './agent.js';

/**
 * Has a simulated device take a reading, or make one up if given none. It connects if it has to, and
 * answers when the manager has confirmed the reading.
 */
export const TakeReading = message<object | void>('phd.testing.TakeReading').repliesWith(
  message('phd.testing.ReadingConfirmed'),
);

/** Gives a simulated device a fault from now on. */
export const InjectFault = message<{ fault: DeviceFault }>('phd.testing.InjectFault');

/** Broadcast when a device has handed over its `readings` and released, or has given up. */
export const DeviceFinished = message<{
  systemId: string;
  /** How many readings the manager confirmed, not counting stored ones. */
  confirmed: number;
  /** How many readings are left in its PM-store. */
  stored: number;
  /** Why it gave up. */
  error?: string;
}>('phd.testing.DeviceFinished');
