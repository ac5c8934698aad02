const show = (value) => Number(value.toPrecision(3)).toLocaleString('en', { maximumFractionDigits: 4 });

/** How many times better the first figure of a result is than a peer's. */
export function ratioOf({ better, figures: [ours] }, peer) {
  return better === 'higher' ? ours.value / peer.value : peer.value / ours.value;
}

/** The results in Markdown, a row for each peer. */
export function tableOf(results) {
  const rows = results.flatMap((result) => {
    const { name, unit, better, targets = {}, limit, figures } = result;
    const [ours, ...peers] = figures;
    const cell = ({ value, note }) =>
      value === undefined ? 'skipped' : `${show(value)} ${unit}${note ? ` (${note})` : ''}`;
    const verdict = (text, met) => (met ? text : `${text} **missed**`);
    const bound = () =>
      better === 'higher'
        ? verdict(`≥ ${limit}`, ours.value >= limit)
        : verdict(`< ${limit}`, ours.value < limit);
    const own = limit === undefined || ours.value === undefined ? '' : bound();
    if (peers.length === 0) return [[name, cell(ours), '', '', own]];
    return peers.map((peer, i) => {
      const ratio = ratioOf(result, peer);
      const target = targets[peer.name];
      const compared = Number.isNaN(ratio)
        ? ['', '']
        : [`${show(ratio)}×`, target ? verdict(`${show(target)}×`, ratio >= target) : own];
      return [i === 0 ? name : '', i === 0 ? cell(ours) : '', `${peer.name}: ${cell(peer)}`, ...compared];
    });
  });
  const head = ['Case', 'ringbus', 'Peer', 'Ratio', 'Target'];
  return [head, head.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');
}
