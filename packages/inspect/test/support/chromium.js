import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
const OFFLINE = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
];

/** Gives `undefined`, and says so, if there is none on the PATH. In CI that is a failure. */
export async function launchChromium() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const executablePath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(
    existsSync,
  );
  if (executablePath === undefined) {
    if (process.env.CI) throw new Error('There is no chromium on the PATH, and CI must test the page');
    return console.warn("\nSkipping the tests of the inspector's page: there is no chromium on the PATH");
  }
  const { chromium } = await import('playwright-core');
  return chromium.launch({ executablePath, args: [...OFFLINE, '--disable-gpu', '--no-first-run'] });
}
