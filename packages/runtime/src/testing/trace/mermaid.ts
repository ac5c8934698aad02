import { messageOf } from '../../errors/error-record.js';
import { describeMessage, type Happening, isDelivery, type TraceEntry } from './recorder.js';

export interface MermaidOptions {
  /** Draws only the deliveries that pass. */
  where?: (entry: TraceEntry) => boolean;
  /** Whether each arrow shows the start of its payload. Default true. */
  payloads?: boolean;
}

const ARROWS: Record<TraceEntry['kind'], string> = {
  broadcast: '-)',
  send: '-)',
  request: '->>',
  reply: '-->>',
};

/** A sequence diagram with a lifeline for each manifest entry, and notes for the time and for crashes. */
export function mermaid(
  happenings: readonly Happening[],
  { where, payloads = true }: MermaidOptions,
): string {
  const ids = new Map<string, string>();
  const idOf = (name: string): string => ids.get(name) ?? ids.set(name, `m${ids.size + 1}`).get(name)!;
  const lines: string[] = [];
  let now = 0;
  for (const happening of happenings) {
    if (isDelivery(happening) && where && !where(happening)) continue;
    if (happening.at !== now) lines.push(`Note left of m1: ${(now = happening.at)} ms`);
    if (isDelivery(happening)) {
      const { senderName, receiverName, kind, type } = happening;
      const text = payloads ? describeMessage(happening) : type;
      lines.push(`${idOf(senderName)}${ARROWS[kind]}${idOf(receiverName)}: ${escape(text)}`);
    } else {
      lines.push(`Note over ${idOf(happening.module)}: crashed: ${escape(messageOf(happening.error))}`);
    }
  }
  const participants = [...ids].map(([name, id]) => `participant ${id} as ${escape(name)}`);
  return `${['sequenceDiagram', ...participants, ...lines].join('\n  ')}\n`;
}

/**
 * Writes as an entity whatever Mermaid might read as syntax or markup. A colon is safe only before a space, and
 * not in the `wrap:` with which a text may begin.
 */
function escape(text: string): string {
  const unsafe = /[^\p{L}\p{N} .,:'=+/?!@_()[\]{}…-]|:(?! )|(?<=wrap):/giu;
  return text.replace(unsafe, (character) => `#${character.codePointAt(0)};`);
}
