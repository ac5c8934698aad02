import { isUtf8 } from 'node:buffer';
import { createReadStream } from 'node:fs';
import { type ApduExplanation, explainApdus, parseHex } from 'ringbus/phd';
import { print, say } from './print.js';

export interface DecodeOptions {
  config?: number;
  json?: boolean;
}

const MAX_INPUT_MIB = 16;

export async function decode(file: string | undefined, { config, json }: DecodeOptions): Promise<void> {
  const fromStdin = file === undefined || file === '-';
  if (fromStdin && process.stdin.isTTY) say('Paste the hex, then press Ctrl-D.');
  const bytes = parseHex(textOf(await readAll(fromStdin ? process.stdin : createReadStream(file))));
  if (bytes.length === 0) throw new Error(`There is no hex in ${fromStdin ? 'the input' : file}`);

  const apdus = explainApdus(bytes, { configId: config });
  for (const [index, apdu] of apdus.entries()) {
    if (!(await print(json ? asJson(apdu) : asText(apdu, index)))) return;
  }
  const first = apdus.findIndex(({ error }) => error);
  if (first >= 0) throw new Error(`APDU ${first + 1} is malformed: ${apdus[first]!.error!.message}`);
}

async function readAll(stream: AsyncIterable<Buffer>): Promise<Buffer> {
  const chunks = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    if (size > MAX_INPUT_MIB * 2 ** 20)
      throw new Error(`The input is over the limit of ${MAX_INPUT_MIB} MiB`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Hex is ASCII, so UTF-16 shows in its zeros even with no mark, and a code page can only affect comments. */
function textOf(bytes: Buffer): string {
  const [first = 1, second = 1] = bytes;
  if (first >= 0xe2 && first <= 0xe7 && second === 0) return bytes.toString('hex');
  if (first === 0xff || second === 0) return new TextDecoder('utf-16le').decode(bytes);
  if (first === 0xfe || first === 0) return new TextDecoder('utf-16be').decode(bytes);
  return bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1');
}

function asText({ offset, size, title, lines, error }: ApduExplanation, index: number): string {
  const heading = `${index > 0 ? '\n' : ''}APDU ${index + 1}: ${title}, ${size} bytes from byte ${offset}`;
  return [heading, ...lines, ...(error ? [`error: ${error.message}`] : [])].join('\n  ');
}

function asJson({ error, ...apdu }: ApduExplanation): string {
  return JSON.stringify({ ...apdu, error: error && { message: error.message, offset: error.offset } });
}
