export function percentile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))];
}

/** Does some work once to warm it up, and gives the seconds that it takes the second time. */
export async function secondsFor(work, count) {
  await work(Math.ceil(count / 5));
  const start = performance.now();
  await work(count);
  return (performance.now() - start) / 1000;
}

/** The share of one core, in percent, that all threads of the process use during some work. */
export async function coreShare(work) {
  const [cpu, start] = [process.cpuUsage(), performance.now()];
  await work();
  const { user, system } = process.cpuUsage(cpu);
  return (user + system) / 10 / (performance.now() - start);
}
