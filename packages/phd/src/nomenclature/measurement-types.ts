export const Partition = { measurements: 2, units: 4, infrastructure: 8, diseaseManagement: 128 } as const;

/** The 32-bit MDC code of a term. */
export function mdc(partition: number, term: number): number {
  return partition * 0x10000 + term;
}

export function partitionOf(code: number): number {
  return code >>> 16;
}

export function termOf(code: number): number {
  return code & 0xffff;
}

/** The 32-bit MDC codes of common measurements. Any other code passes through as the number it is. */
export const MeasurementType = {
  spo2: 150456,
  oximeterPulse: 149530,
  cuffPulse: 149546,
  heartRate: 147842,
  bloodPressure: 150020,
  systolic: 150021,
  diastolic: 150022,
  meanPressure: 150023,
  bodyTemperature: 150364,
  eardrumTemperature: 150392,
  rectalTemperature: 188420,
  oralTemperature: 188424,
  earTemperature: 188428,
  fingerTemperature: 188432,
  toeTemperature: 188448,
  armpitTemperature: 188452,
  gutTemperature: 188456,
  weight: 188736,
  height: 188740,
  bodyFat: 188748,
  bodyMassIndex: 188752,
  capillaryBloodGlucose: 160184,
  capillaryPlasmaGlucose: 160188,
  venousBloodGlucose: 160192,
  venousPlasmaGlucose: 160196,
  arterialBloodGlucose: 160200,
  arterialPlasmaGlucose: 160204,
  undeterminedBloodGlucose: 160364,
  undeterminedPlasmaGlucose: 160368,
  interstitialGlucose: 160212,
  /** A test of the meter, not a patient's reading. */
  controlSolutionGlucose: 160208,
  hba1c: 160220,
  oximeterStatus: 150604,
  glucoseMeterStatus: 8417752,
  meal: 8417864,
  /** The last three occur in `supplementalTypes`, and say how an oximeter averaged. */
  spotModality: 150588,
  fastModality: 150580,
  slowModality: 150584,
} as const;

const NAMES = new Map<number, string>(Object.entries(MeasurementType).map(([name, code]) => [code, name]));

/** The key in `MeasurementType` of a code, if it has one. */
export function measurementName(type: number): string | undefined {
  return NAMES.get(type);
}
