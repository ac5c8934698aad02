import { toneOfNode } from './condition.js';
import { byId, html, list, type Row, show, type Tone } from './dom.js';
import { count, timeOfDay } from './format.js';
import type { Incident, Snapshot } from './snapshot.js';

const KINDS: Record<Incident['kind'], { badge: string; tone: Tone }> = {
  'dead-letter': { badge: 'dead letter', tone: 'warn' },
  crashed: { badge: 'crash', tone: 'bad' },
  'thread-died': { badge: 'thread died', tone: 'bad' },
  stuck: { badge: 'blocked', tone: 'warn' },
};

interface Notice {
  readonly key: string;
  readonly badge: string;
  readonly tone: Tone;
  readonly title: string;
  readonly aside?: string;
  readonly detail: string;
  readonly payload?: string;
}

/** Dead letters and crashes, and the other nodes of the cluster if there is one. */
export class SidePanels {
  readonly #showIncidents = list<Notice>(byId('incidents'), ({ key }) => key, noticeRow);
  readonly #showNodes = list<Notice>(byId('nodes'), ({ key }) => key, noticeRow);

  show({ incidents, cluster, epoch }: Snapshot): void {
    byId('no-incidents').hidden = incidents.length > 0;
    this.#showIncidents(
      incidents.map((incident) => ({
        ...incident,
        ...KINDS[incident.kind],
        aside: `${incident.count > 1 ? `×${count(incident.count)} · ` : ''}${timeOfDay(epoch + incident.at).slice(0, 8)}`,
      })),
    );

    byId('nodes-panel').hidden = cluster === undefined;
    if (cluster === undefined) return;
    show(
      byId('nodes-note'),
      cluster.isLinked ? `This node: ${cluster.node}` : 'The link is down',
      cluster.isLinked ? undefined : 'bad',
    );
    this.#showNodes(
      cluster.nodes.map(({ name, state, modules }) => ({
        key: name,
        badge: state,
        tone: toneOfNode(state),
        title: name,
        detail: modules.join(', '),
      })),
    );
  }
}

function noticeRow(): Row<Notice> {
  const badge = html('span', { class: 'pill' });
  const [title, aside, detail, payload] = [html('strong'), html('small'), html('p'), html('code')];
  return {
    element: html('li', {}, badge, aside, title, detail, payload),
    update(notice) {
      show(badge, notice.badge, notice.tone);
      show(title, notice.title);
      show(aside, notice.aside ?? '');
      show(detail, notice.detail);
      show(payload, notice.payload ?? '');
    },
  };
}
