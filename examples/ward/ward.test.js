import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect } from 'chai';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

describe('the ward example', () => {
  it('shows every reading and alarm, exports each as FHIR, and exits with no warning', async () => {
    const { stdout, stderr } = await promisify(execFile)(process.execPath, [
      path('../../packages/cli/dist/main.js'),
      'run',
      path('manifest.ts'),
    ]);
    expect(stderr).to.equal('');
    expect(stdout).to.include('bed 3  bodyTemperature 36.6 Cel');
    expect(stdout.match(/bed \d {2}ALARM.*/g)).to.have.members([
      'bed 1  ALARM: SpO2 88 is below 90',
      'bed 3  ALARM: temperature 39.2 is above 38.5',
    ]);
    expect(stdout).to.include('21 measurements, 2 alarms, 21 FHIR bundles.');
  });
});
