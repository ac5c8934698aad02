import assert from 'node:assert/strict';
import { createSystem, Fault } from 'ringbus';
import manifest, {
  ACCEPTED,
  DEAD,
  FAILED,
  groupOf,
  HANDLED,
  Ledger,
  OFFENCES,
  Poison,
  RECEIVERS,
  seeded,
  Send,
  SENDERS,
} from './manifest.js';

const CRASHES_PER_KILL = 3;

/** Sends at least `messages`, kills a thread `kills` times in the midst of them, and checks the books. */
export async function chaos({ seed, messages, kills }) {
  const perRound = Math.ceil(messages / kills / SENDERS);
  const buffer = Ledger.allocate(perRound * kills);
  const params = { buffer, seed, throwRate: (CRASHES_PER_KILL * kills) / messages };
  const system = createSystem(manifest, { params, logLevel: 'silent' });
  const random = seeded(seed);
  const deaths = [];
  let crashes = 0;
  let onDeath;
  system.on(Fault, (fault) => (fault.kind === 'thread-died' ? onDeath(deaths.push(fault)) : crashes++));
  await system.start();
  try {
    for (let round = 0; round < kills; round++) {
      const senders = Array.from({ length: SENDERS }, (_, i) => `sender${i}`);
      const sending = Promise.all(
        senders.map((to) => system.request(Send, perRound, { to, timeout: '90s' })),
      );
      await system.clock.sleep(random() * perRound * 0.001);
      await new Promise((resolve) => {
        onDeath = resolve;
        kill(system, Math.floor(random() * RECEIVERS), random());
      });
      await sending;
      while (system.modules.list().some(({ address }) => address === undefined)) await system.clock.sleep(2);
    }
  } finally {
    assert.deepEqual((await system.stop()).stuck, []);
  }
  return {
    sent: perRound * kills * SENDERS,
    kills: deaths.length,
    crashes,
    ...audit(new Ledger(buffer), system, deaths),
  };
}

/** From outside it strikes at any instruction, even in the middle of the runtime's own work. */
function kill(system, receiver, dice) {
  if (dice < 0.3) return system.send(Poison, dice < 0.15 ? 'exit' : 'reject', `receiver${receiver}`);
  return [...system.runtime.fleet.threads].find(({ name }) => name === groupOf(receiver)).worker.terminate();
}

function audit(ledger, system, deaths) {
  const totals = { deliveries: 0, handled: 0, dead: 0, failedRequests: 0, missing: 0 };
  for (const marks of ledger.marks) {
    if (!(marks & ACCEPTED)) continue;
    totals.deliveries++;
    totals[
      marks & HANDLED ? 'handled' : marks & DEAD ? 'dead' : marks & FAILED ? 'failedRequests' : 'missing'
    ]++;
  }
  const sum = (figure) => system.stats().modules.reduce((total, module) => total + module[figure], 0);
  const [lost, dropped] = [sum('lost'), sum('dropped')];
  const offences = OFFENCES.filter((_, i) => ledger.offences[i] > 0);
  assert.deepEqual(offences, []);
  assert.equal(
    lost,
    deaths.reduce((total, fault) => total + fault.lost, 0),
  );
  assert.ok(
    totals.missing <= lost + dropped,
    `${totals.missing} are missing, but only ${lost + dropped} were reported`,
  );
  // A failed request that was on the heap is among the lost too, as is the message in hand and what was being sent.
  const explained = totals.missing + totals.failedRequests + 4 * deaths.length;
  assert.ok(lost <= explained, `${lost} were reported lost, but only ${explained} can have been`);
  return { ...totals, lost, dropped };
}
