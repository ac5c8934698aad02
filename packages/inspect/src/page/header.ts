import { BACKLOG } from './condition.js';
import { byId, html, list, show, type Tone } from './dom.js';
import { count, plural, rate } from './format.js';
import type { Health, ModuleView, Snapshot } from './snapshot.js';

type Total = readonly [label: string, figure: string, tone?: Tone | false];

const STATUSES: Record<Health['status'], [text: string, tone: Tone]> = {
  ok: ['Running', 'good'],
  starting: ['Starting', 'warn'],
  stopping: ['Stopping', 'warn'],
  stuck: ['A thread is blocked', 'bad'],
};

/** The system's state and totals, and the choice of theme. */
export class Header {
  readonly #showTotals = list<Total>(
    byId('totals'),
    ([label]) => label,
    ([label]) => {
      const value = html('dd');
      const element = html('div', {}, html('dt', {}, label), value);
      return { element, update: ([, figure, tone]) => show(value, figure, tone || undefined) };
    },
  );

  constructor() {
    const { dataset } = document.documentElement;
    const button = byId('theme');
    const prefersDark = matchMedia('(prefers-color-scheme: dark)');
    const other = (): string =>
      (dataset.theme ? dataset.theme === 'dark' : prefersDark.matches) ? 'Light' : 'Dark';
    const label = (): void => show(button.querySelector('span')!, `${other()} theme`);
    button.onclick = () => {
      dataset.theme = other().toLowerCase();
      label();
    };
    prefersDark.onchange = label;
    label();
  }

  show({ health, modules, deadLetters, crashes }: Snapshot): void {
    const sum = (figure: (module: ModuleView) => number): number =>
      modules.reduce((total, each) => total + figure(each), 0);
    const isDegraded = health.status === 'ok' && health.down.length > 0;
    if (isDegraded) this.showStatus(`${plural(health.down.length, 'module')} down`, 'warn');
    else this.showStatus(...STATUSES[health.status]);
    this.#showTotals([
      ['Modules', count(sum(({ launcher }) => Number(launcher !== 'host')))],
      ['Instances', count(sum(({ instances }) => instances))],
      ['Messages/s', rate(sum((module) => module.rate))],
      [
        'In mailboxes',
        count(sum(({ queued }) => queued)),
        modules.some(({ queued }) => queued >= BACKLOG) && 'warn',
      ],
      ['Dead letters', count(deadLetters), deadLetters > 0 && 'warn'],
      ['Crashes', count(crashes), crashes > 0 && 'bad'],
    ]);
  }

  showStatus(text: string, tone: Tone): void {
    show(byId('status'), text, tone);
  }
}
