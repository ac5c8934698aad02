// node bench/chart.js results.json > docs/performance.svg
import { readFileSync } from 'node:fs';
import { ratioOf } from './table.js';

const [LABELS, PLOT, ROW, TOP] = [470, 400, 22, 34];
const TICKS = [0.25, 0.5, 1, 2, 5, 10, 20, 50];
const [least, most] = [TICKS[0], TICKS.at(-1)];
const x = (ratio) =>
  (
    LABELS +
    (PLOT * Math.log(Math.min(Math.max(ratio, least), most) / least)) / Math.log(most / least)
  ).toFixed(1);
const escape = (text) => text.replaceAll('`', '').replaceAll('&', '&amp;').replaceAll('<', '&lt;');

const bars = JSON.parse(readFileSync(process.argv[2], 'utf8')).results.flatMap((result) =>
  result.figures
    .filter(({ name, value }) => result.targets?.[name] && value !== undefined)
    .map((peer) => ({
      label: `${result.name} / ${peer.name}`,
      ratio: ratioOf(result, peer),
      target: result.targets[peer.name],
    })),
);
const bottom = TOP + ROW * bars.length;

const grid = TICKS.map(
  (tick) =>
    `<path d="M${x(tick)} ${TOP}V${bottom}" stroke="${tick === 1 ? '#555' : '#ddd'}"/><text x="${x(tick)}" y="${bottom + 16}" text-anchor="middle">${tick}×</text>`,
);
const rows = bars.map(({ label, ratio, target }, i) => {
  const y = TOP + ROW * (i + 0.5);
  return (
    `<text x="${LABELS - 10}" y="${y + 4}" text-anchor="end">${escape(label)}</text>` +
    `<path d="M${x(1)} ${y}H${x(ratio)}" stroke="${ratio >= target ? '#2b7bba' : '#e08a2e'}" stroke-width="13"/>` +
    `<path d="M${x(target)} ${y - 9}v18" stroke="#111" stroke-width="2"/>` +
    `<text x="${LABELS + PLOT + 50}" y="${y + 4}" text-anchor="end">${Number(ratio.toPrecision(3))}×</text>`
  );
});

console.log(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${LABELS + PLOT + 60} ${bottom + 26}" font-family="sans-serif" font-size="11.5">
<rect width="100%" height="100%" fill="#fff"/>
<text x="10" y="20" font-weight="bold">Times better than the peer. The black mark is the target; orange misses it.</text>
${[...grid, ...rows].join('\n')}
</svg>`);
