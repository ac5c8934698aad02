import { BusError } from 'ringbus';
import { NO_SIBLING, type StreamLayer } from './layer.js';
import { lines, type LineOptions } from './lines.js';

/**
 * One JSON value a line. Blank lines and a byte-order mark are skipped. `Value` is what you expect of the
 * peer, and is not checked.
 */
export function jsonLines<Value = unknown>(options: LineOptions = {}): StreamLayer<Value> {
  const text = lines(options);
  return {
    name: 'json-lines',
    input: 'stream',
    read(input) {
      const line = text.read(input, NO_SIBLING)?.trim();
      if (!line) return undefined;
      try {
        return JSON.parse(line) as Value;
      } catch (cause) {
        const excerpt = JSON.stringify(line.slice(0, 60));
        throw new BusError('BAD_FRAME', `The peer sent a line that is not JSON: ${excerpt}.`, { cause });
      }
    },
    write(value) {
      let json: string | undefined;
      try {
        json = JSON.stringify(value);
      } catch (cause) {
        throw new BusError('BAD_PAYLOAD', `JSON cannot hold the value: ${String(cause)}`, { cause });
      }
      if (json === undefined)
        throw new BusError('BAD_PAYLOAD', `JSON cannot hold a value of type ${typeof value}.`);
      return text.write(json, NO_SIBLING);
    },
  };
}
