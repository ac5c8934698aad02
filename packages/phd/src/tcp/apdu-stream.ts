import type { Connection } from 'ringbus/net';
import { ApduSplitter } from '../apdu/splitter.js';

/** The APDUs that arrive on a connection. It throws if the connection fails, or ends inside one. */
export async function* apdusFrom(connection: Connection): AsyncGenerator<Uint8Array> {
  const splitter = new ApduSplitter();
  for await (const chunk of connection) yield* splitter.push(chunk);
  const error = splitter.end();
  if (error) throw error;
}
