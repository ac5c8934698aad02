import { createSystem, defineManifest, launch } from 'ringbus';
import { SocketService } from 'ringbus/net';
import {
  DeviceAssociated,
  DeviceDescribed,
  type DeviceDescription,
  DeviceManager,
  DeviceReleased,
  FhirMapper,
  GetTcpAddress,
  Measurement,
  stringifyFhir,
  TcpProvider,
} from 'ringbus/phd';
import { stopOnSignals } from '../run/signals.js';
import { print, say } from './print.js';

export interface ListenOptions {
  port: number;
  host: string;
  fhir?: boolean;
  timeZone?: string;
}

export async function listen({ port, host, fhir, timeZone = hostZone() }: ListenOptions): Promise<void> {
  const mapper = new FhirMapper({ timeZone });
  const modules = [
    launch.static(SocketService),
    launch.static(DeviceManager, { config: { timeZone } }),
    launch.static(TcpProvider, { config: { port, host } }),
  ];
  const system = createSystem(defineManifest({ url: import.meta.url, groups: { phd: { modules } } }), {
    threads: 'none',
  });

  const devices = new Map<string, DeviceDescription>();
  let failure: Error | undefined;
  system.on(DeviceAssociated, ({ systemId, address }) =>
    say(`Device ${systemId} associated from ${address}`),
  );
  system.on(DeviceDescribed, (device) => devices.set(device.systemId, device));
  system.on(DeviceReleased, ({ systemId, reason, error }) => {
    devices.delete(systemId);
    say(`Device ${systemId} left (${reason}${error ? `: ${error.message}` : ''})`);
  });
  system.on(Measurement, async (measurement) => {
    const device = devices.get(measurement.systemId);
    const line = fhir ? stringifyFhir(mapper.observation(measurement, device)) : lineOf(measurement);
    // With nowhere to put readings, it must stop confirming them.
    if (!(await print(line).catch((error: Error) => void (failure = error)))) void system.stop();
  });

  stopOnSignals(() => void system.stop());
  await system
    .start()
    .catch((error: Error) => Promise.reject(error.cause instanceof Error ? error.cause : error));
  const bound = await system.request(GetTcpAddress);
  say(
    `Listening for health devices on ${bound.host.includes(':') ? `[${bound.host}]` : bound.host}:${bound.port}`,
  );
  if (fhir) say(`Device times are taken to be in ${timeZone}. Use --time-zone if they are not.`);
  await system.stopped;
  if (failure) throw failure;
}

function hostZone(): string {
  // Node has no name for a TZ that is a rule and not a place.
  return new Intl.DateTimeFormat().resolvedOptions().timeZone ?? 'UTC';
}

/** Every line has `value` or `components`. A value that is not a number is null, with its reason in `absent`. */
function lineOf(measurement: Measurement): string {
  const { components, value, code, bits, text, samples } = measurement;
  if (!components)
    return JSON.stringify({ ...measurement, value: value ?? code ?? bits ?? text ?? samples ?? null });
  return JSON.stringify({
    ...measurement,
    components: components.map((part) => ({ ...part, value: part.value ?? null })),
  });
}
