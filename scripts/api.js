// Writes the reports of the public API, in api/. With --check, it fails if that changes them: an export is
// supported for good, so no change to one may go unnoticed.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { entries } from './entries.js';

const scratch = mkdtempSync(join(tmpdir(), 'ringbus-api-'));
for (const { name, types } of entries) {
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: resolve('package.json'),
    configObject: {
      projectFolder: resolve('.'),
      mainEntryPointFilePath: types,
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          files: [types],
          compilerOptions: {
            target: 'es2023',
            module: 'nodenext',
            strict: true,
            skipLibCheck: true,
            types: ['node'],
          },
        },
      },
      apiReport: {
        enabled: true,
        includeForgottenExports: true,
        reportFolder: 'api',
        reportTempFolder: scratch,
        reportFileName: name.replaceAll('/', '-'),
      },
    },
  });
  Extractor.invoke(config, {
    localBuild: true,
    messageCallback: (message) => (message.handled = message.logLevel !== 'error'),
  });
}
rmSync(scratch, { recursive: true });

const changes = execFileSync('git', ['status', '--short', 'api'], { encoding: 'utf8' });
if (process.argv.includes('--check') && changes !== '') {
  console.error(
    `${execFileSync('git', ['diff', 'api'])}${changes}The public API has changed. If that is meant, run pnpm api and commit.`,
  );
  process.exitCode = 1;
}
