const MAX_PORT = 65_535;

/**
 * The ports that a number or a text such as `'7000-7010,7020'` names, in the order written, each once.
 * Throws a `RangeError` that quotes the part at fault.
 */
export function parsePortRange(range: number | string): number[] {
  const ports = new Set<number>();
  for (const part of String(range).split(',')) {
    const match = /^(\d+)(?:\s*-\s*(\d+))?$/.exec(part.trim());
    const fault = (text: string): RangeError => new RangeError(`${JSON.stringify(part.trim())} ${text}`);
    if (!match) throw fault('is neither a port nor a range such as 7000-7010');
    const first = Number(match[1]);
    const last = Number(match[2] ?? first);
    if (Math.max(first, last) > MAX_PORT) throw fault(`goes past the last port, ${MAX_PORT}`);
    if (last < first) throw fault('runs backwards');
    if (first === 0 && last > 0) throw fault('starts at 0, which means any free port');
    for (let port = first; port <= last; port++) ports.add(port);
  }
  return [...ports];
}
