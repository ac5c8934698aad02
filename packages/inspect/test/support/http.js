import { once } from 'node:events';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';

/** Unlike `fetch`, it may set the Host header, and it leaves no connection open. */
export async function get(url, options) {
  const [response] = await once(request(url, { agent: false, ...options }).end(), 'response');
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

export const snapshotOf = async (url) => JSON.parse((await get(new URL('snapshot', url))).body);

/** Samples by their whole names, labels included. */
export async function metricsOf(url) {
  const lines = (await get(new URL('/metrics', url))).body.split('\n');
  const samples = lines.filter((line) => line !== '' && !line.startsWith('#'));
  return new Map(
    samples.map((line) => /^(.+) (\S+)$/.exec(line)).map(([, name, value]) => [name, Number(value)]),
  );
}

/** Asks again, as the page does, until the answer passes a test. */
export async function until(ask, test) {
  for (const deadline = Date.now() + 20_000; ; await sleep(25)) {
    const answer = await ask();
    if (test(answer)) return answer;
    if (Date.now() > deadline) throw new Error(`Gave up waiting for ${test}`);
  }
}
