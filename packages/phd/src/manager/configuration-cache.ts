import { type ConfigObject, configReport } from '../apdu/payloads.js';
import { decode } from '../mder/codec.js';
import { type Span, spanOf } from '../mder/reader.js';
import { STANDARD_CONFIGURATIONS } from '../model/standard-configurations.js';

const MAX_BYTES = 4 * 1024 * 1024;

/**
 * The configurations that devices have described. Different devices reuse one config id, so the system id
 * is part of the key. The least recently used go first, and their devices just describe themselves again.
 */
export class ConfigurationCache {
  /** Kept as sent, which makes their size exact. A Map iterates from its oldest entry. */
  readonly #reports = new Map<string, Uint8Array>();
  readonly #maxEntries: number;
  #bytes = 0;

  constructor(maxEntries: number) {
    this.#maxEntries = maxEntries;
  }

  find(systemId: string, configId: number): ConfigObject[] | undefined {
    const key = `${systemId}/${configId}`;
    const report = this.#reports.get(key);
    if (!report) return STANDARD_CONFIGURATIONS.get(configId)?.objects;
    this.#put(key, report);
    return decode(configReport, spanOf(report)).objects;
  }

  remember(systemId: string, configId: number, { bytes, start, end }: Span): void {
    this.#put(`${systemId}/${configId}`, new Uint8Array(bytes.subarray(start, end)));
    for (const oldest of this.#reports.keys()) {
      if (this.#reports.size <= this.#maxEntries && this.#bytes <= MAX_BYTES) break;
      this.#remove(oldest);
    }
  }

  #put(key: string, report: Uint8Array): void {
    this.#remove(key);
    this.#reports.set(key, report);
    this.#bytes += key.length + report.length;
  }

  #remove(key: string): void {
    const report = this.#reports.get(key);
    if (report) this.#bytes -= key.length + report.length;
    this.#reports.delete(key);
  }
}
