export type { DeviceFault } from './agent.js';
export type { DeviceDefinition, MetricDefinition, SimulatedValue } from './device-definition.js';
export { BloodPressureMonitor, GlucoseMeter, PulseOximeter, Thermometer, WeighingScale } from './devices.js';
export type { ReadingContext } from './instrument.js';
export { DeviceFinished, InjectFault, TakeReading } from './messages.js';
export { SimulatedDevice, type SimulatedDeviceConfig } from './simulated-device.js';
export { SimulatedProvider } from './simulated-provider.js';
