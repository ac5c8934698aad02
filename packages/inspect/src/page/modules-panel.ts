import { BACKLOG, conditionOf } from './condition.js';
import { byId, html, list, type Row, show } from './dom.js';
import { count, duration, rate } from './format.js';
import type { Health, ModuleView, Snapshot } from './snapshot.js';

interface Item {
  readonly module: ModuleView;
  readonly health: Health;
  readonly isChosen: boolean;
}

/** A row for each manifest entry, however many instances it has. */
export class ModulesPanel {
  readonly #showRows = list<Item>(
    byId('modules'),
    ({ module }) => module.name,
    ({ module }) => this.#row(module.name),
  );

  constructor(private readonly choose: (module: string) => void) {}

  show({ modules, health }: Snapshot, chosen: string): void {
    const used = modules.filter(
      ({ launcher, handled, queued, rate }) => launcher !== 'host' || handled + queued + rate > 0,
    );
    this.#showRows(used.map((module) => ({ module, health, isChosen: module.name === chosen })));
  }

  #row(name: string): Row<Item> {
    const button = html('button', {}, name);
    const cell = (): HTMLElement => html('td');
    const cells = {
      alive: cell(),
      rate: cell(),
      mailbox: cell(),
      mean: cell(),
      max: cell(),
      restarts: cell(),
    };
    const element = html('tr', {}, html('td', {}, button), ...Object.values(cells));
    element.onclick = () => this.choose(name);
    const update = ({ module, health, isChosen }: Item): void => {
      const { launcher, group, thread, instances, queued, restarts, handlerMs } = module;
      const { tone, text } = conditionOf(module, health);
      button.dataset.tone = tone;
      button.ariaPressed = String(isChosen);
      const place =
        launcher === 'host' ? 'the host program' : `${launcher}, group ${group}, thread ${thread}`;
      element.title = `${name}: ${place}\n${text}; ${count(module.handled)} handled, ${count(module.dead)} dead`;
      show(cells.alive, launcher === 'host' ? '1' : count(instances), tone === 'bad' ? tone : undefined);
      show(cells.rate, rate(module.rate), module.rate === 0 ? 'quiet' : undefined);
      show(cells.mailbox, count(queued), queued >= BACKLOG ? 'warn' : queued === 0 ? 'quiet' : undefined);
      show(cells.mean, handlerMs ? duration(handlerMs.mean) : '–', handlerMs ? undefined : 'quiet');
      show(cells.max, handlerMs ? duration(handlerMs.max) : '–', 'quiet');
      show(cells.restarts, count(restarts), restarts > 0 ? 'bad' : 'quiet');
    };
    return { element, update };
  }
}
