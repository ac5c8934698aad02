import { isDynamic } from './condition.js';
import { byId, html, list, type Row, show } from './dom.js';
import { count, timeOfDay } from './format.js';
import { Journal } from './journal.js';
import { drawSequence } from './sequence.js';
import type { LoggedMessage, Snapshot } from './snapshot.js';

const LOG_ROWS = 200;
const SEQUENCE_ROWS = 100;

/** The log and the sequence diagram, and their filters. While it is paused it takes in nothing, but still filters. */
export class MessagesPanel {
  readonly #journal = new Journal();
  readonly #type = byId<HTMLInputElement>('type-filter');
  readonly #module = byId<HTMLSelectElement>('module-filter');
  readonly #pause = byId('pause');
  readonly #asSequence = byId('as-sequence');
  readonly #showRows = list<LoggedMessage>(
    byId('messages'),
    ({ id }) => id,
    (message) => this.#row(message),
  );
  readonly #showTypes = list<string>(byId('types'), String, (value) => ({
    element: html('option', { value }),
  }));
  readonly #showModules = list<string>(this.#module, String, (value) => ({
    element: html('option', { value }, value || 'All modules'),
  }));
  #snapshot: Snapshot | undefined;
  #drawn = '';

  constructor(private readonly onChange: () => void) {
    this.#type.oninput = this.#module.onchange = onChange;
    for (const button of [this.#pause, this.#asSequence]) {
      button.onclick = () => {
        button.ariaPressed = String(!isPressed(button));
        onChange();
      };
    }
  }

  /** The name of the module whose messages are shown, or `''` for all. */
  get chosen(): string {
    return this.#module.value;
  }

  /** What to ask the server for messages after. */
  get cursor(): number {
    return isPressed(this.#pause) ? Number.MAX_SAFE_INTEGER : this.#journal.lastId;
  }

  /** Choosing it again chooses none. */
  choose(module: string): void {
    this.#module.value = module === this.chosen ? '' : module;
    this.onChange();
  }

  clearFilters(): void {
    this.#type.value = this.#module.value = '';
    this.onChange();
  }

  takeIn(snapshot: Snapshot): void {
    this.#snapshot = snapshot;
    this.#showModules(['', ...snapshot.modules.map(({ name }) => name)]);
    if (!isPressed(this.#pause)) for (const message of snapshot.messages) this.#journal.add(message);
    this.#showTypes([...new Set(this.#journal.messages.map(({ type }) => type))].sort());
  }

  show({ showsPayloads, modules, epoch }: Snapshot): void {
    const { chosen } = this;
    const isSequence = isPressed(this.#asSequence);
    const hasType = typeFilter(this.#type.value);
    const matches = this.#journal.messages
      .filter(({ type, from, to }) => hasType(type) && (chosen === '' || from === chosen || to === chosen))
      .sort((a, b) => a.at - b.at)
      .slice(isSequence ? -SEQUENCE_ROWS : -LOG_ROWS);
    byId('log').hidden = isSequence;
    byId('sequence').hidden = !isSequence;
    this.#showRows(isSequence ? [] : matches.toReversed());
    const drawn = isSequence ? matches.map(({ id }) => id).join() : '';
    if (drawn !== this.#drawn)
      drawSequence(
        byId('sequence'),
        matches,
        modules.map(({ name }) => name),
        epoch,
      );
    this.#drawn = drawn;

    const isSampled = matches.some(({ skipped }) => skipped > 0);
    show(
      byId('messages-note'),
      isPressed(this.#pause) ? 'Paused' : isSampled ? 'Busy flows are sampled' : '',
    );
    show(byId('payload-heading'), showsPayloads ? 'Payload' : 'Payloads are hidden; see --inspect-payloads');
    const isFiltered = this.#journal.messages.length > 0;
    show(
      byId('no-messages'),
      matches.length > 0 ? '' : isFiltered ? 'No recent message matches' : 'No messages yet',
    );
  }

  #row({
    at,
    type,
    kind,
    from,
    to,
    sender,
    receiver,
    skipped,
    payload = '',
  }: LoggedMessage): Row<LoggedMessage> {
    const { epoch, modules } = this.#snapshot!;
    const party = (name: string, address = ''): HTMLElement => {
      const isOneOfMany = modules.some((module) => module.name === name && isDynamic(module));
      const instance = isOneOfMany ? html('small', {}, address.slice(address.lastIndexOf('/') + 1)) : '';
      return html('td', { title: `${name} ${address}` }, name, instance);
    };
    const gap = skipped > 0 ? html('small', {}, `after ${count(skipped)} not shown`) : '';
    const element = html(
      'tr',
      {},
      html('td', {}, timeOfDay(epoch + at)),
      html('td', { title: type }, type, gap),
      party(from, sender),
      to === undefined ? html('td', { 'data-tone': 'warn' }, 'nobody') : party(to, receiver),
      html('td', { 'data-tone': 'quiet' }, kind),
      html('td', { title: payload }, payload),
    );
    return { element };
  }
}

function isPressed(button: HTMLElement): boolean {
  return button.ariaPressed === 'true';
}

/** Any part of a name, in any letter case, with `*` for any run of characters. */
function typeFilter(text: string): (type: string) => boolean {
  const pieces = text.trim().toLowerCase().split('*');
  return (type) => {
    const name = type.toLowerCase();
    let at = 0;
    return pieces.every((piece) => {
      const found = name.indexOf(piece, at);
      at = found + piece.length;
      return found >= 0;
    });
  };
}
