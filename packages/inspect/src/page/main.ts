import { byId } from './dom.js';
import { GraphPanel } from './graph.js';
import { Header } from './header.js';
import { MessagesPanel } from './messages-panel.js';
import { ModulesPanel } from './modules-panel.js';
import { SidePanels } from './side-panels.js';
import type { Snapshot } from './snapshot.js';

const POLL_MS = 500;
const ANSWER_TIMEOUT_MS = 5000;

/** Keys, and the ids of the buttons that they press. */
const SHORTCUTS = new Map(
  Object.entries({
    p: 'pause',
    s: 'as-sequence',
    t: 'theme',
    '+': 'zoom-in',
    '=': 'zoom-in',
    '-': 'zoom-out',
    0: 'zoom-fit',
  }),
);

const header = new Header();
const messages = new MessagesPanel(render);
const choose = (module: string): void => messages.choose(module);
const panels = [new ModulesPanel(choose), new SidePanels(), messages, new GraphPanel(choose)];
let latest: Snapshot | undefined;

function render(): void {
  if (latest) for (const panel of panels) panel.show(latest, messages.chosen);
}

/** Or why there is none. */
async function fetchSnapshot(): Promise<Snapshot | string> {
  const response = await fetch(`snapshot?after=${messages.cursor}`, {
    signal: AbortSignal.timeout(ANSWER_TIMEOUT_MS),
  });
  if (response.ok) return (await response.json()) as Snapshot;
  return response.status === 403
    ? 'Restarted: open the new address'
    : `The server answered ${response.status}`;
}

/** The last state stays on view, and can still be filtered, when the system has gone. */
async function refresh(): Promise<void> {
  const snapshot = await fetchSnapshot().catch(() => 'Disconnected');
  document.body.classList.toggle('stale', typeof snapshot === 'string');
  if (typeof snapshot === 'string') return header.showStatus(snapshot, 'bad');
  if (latest && latest.since !== snapshot.since) return location.reload();
  latest = snapshot;
  header.show(snapshot);
  messages.takeIn(snapshot);
  render();
}

document.addEventListener('keydown', (event) => {
  const { key, target } = event;
  if (key === 'Escape') messages.clearFilters();
  const isTyping = target instanceof HTMLInputElement || target instanceof HTMLSelectElement;
  if (isTyping || event.ctrlKey || event.metaKey || event.altKey) return;
  const button = SHORTCUTS.get(key.toLowerCase());
  if (button) byId(button).click();
  else if (key === '/') byId('type-filter').focus();
  else return;
  event.preventDefault();
});

for (;;) {
  if (!document.hidden) await refresh().catch(reportError);
  await new Promise((resolve) => setTimeout(resolve, POLL_MS));
}
