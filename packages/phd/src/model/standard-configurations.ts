import { attributeId, type AttributeName, type Attributes, type ValueMap } from '../apdu/attributes.js';
import { ObjectClass } from '../apdu/codes.js';
import type { ConfigObject } from '../apdu/payloads.js';
import { MeasurementType as Type, termOf } from '../nomenclature/measurement-types.js';
import { DeviceProfile } from '../nomenclature/profiles.js';
import { unitCodeOf } from '../nomenclature/units.js';

export const mapped = (name: AttributeName, length: number): ValueMap[number] => ({
  attribute: attributeId(name),
  length,
});

const BASIC = [mapped('basicValue', 2)];
const STAMP = mapped('timeStamp', 8);
const STAMPED_BASIC = [...BASIC, STAMP];
const STAMPED_SIMPLE = [mapped('simpleValue', 4), STAMP];

const STREAMED = { metricSpec: 0x4040 };
const SPOT = { ...STREAMED, supplementalTypes: [Type.spotModality] };
const PRESSURES = {
  metricStructure: { structure: 3, parts: 3 },
  metricIds: [Type.systolic, Type.diastolic, Type.meanPressure].map(termOf),
};

export function numericObject(
  handle: number,
  type: number,
  unit: string | number,
  valueMap: ValueMap,
  more?: Attributes,
): ConfigObject {
  const unitCode = typeof unit === 'string' ? unitCodeOf(unit) : unit;
  const attributes = { type, metricSpec: 0xf040, ...more, unitCode, valueMap };
  return { objectClass: ObjectClass.numeric, handle, attributes };
}

/** The configurations that a device may name without describing them, by id. */
export const STANDARD_CONFIGURATIONS: ReadonlyMap<number, { profile: number; objects: ConfigObject[] }> =
  new Map([
    [
      0x0190,
      {
        profile: DeviceProfile.pulseOximeter,
        objects: [
          numericObject(1, Type.spo2, '%', BASIC, STREAMED),
          numericObject(10, Type.oximeterPulse, '/min', BASIC, STREAMED),
        ],
      },
    ],
    [
      0x0191,
      {
        profile: DeviceProfile.pulseOximeter,
        objects: [
          numericObject(1, Type.spo2, '%', STAMPED_BASIC, SPOT),
          numericObject(10, Type.oximeterPulse, '/min', STAMPED_BASIC, SPOT),
        ],
      },
    ],
    [
      0x02bc,
      {
        profile: DeviceProfile.bloodPressure,
        objects: [
          numericObject(1, Type.bloodPressure, 'mm[Hg]', [mapped('basicCompound', 10), STAMP], PRESSURES),
          numericObject(2, Type.cuffPulse, '/min', STAMPED_BASIC),
        ],
      },
    ],
    [
      0x0320,
      {
        profile: DeviceProfile.thermometer,
        objects: [numericObject(1, Type.bodyTemperature, 'Cel', STAMPED_SIMPLE)],
      },
    ],
    [
      0x05dc,
      {
        profile: DeviceProfile.weighingScale,
        objects: [numericObject(1, Type.weight, 'kg', STAMPED_SIMPLE)],
      },
    ],
    [
      0x06a4,
      {
        profile: DeviceProfile.glucose,
        objects: [numericObject(1, Type.capillaryBloodGlucose, 'mg/dL', STAMPED_BASIC)],
      },
    ],
  ]);
