/** MDC unit terms and their UCUM codes. */
// prettier-ignore
const UCUM = new Map([
  [512, '1'], [544, '%'], [1280, 'm'], [1297, 'cm'], [1344, '[ft_i]'], [1376, '[in_i]'], [1618, 'mL'],
  [1728, 'g'], [1731, 'kg'], [1746, 'mg'], [1760, '[lb_av]'], [1952, 'kg/m2'], [2130, 'mg/dL'],
  [2176, 's'], [2208, 'min'], [2240, 'h'], [2272, 'd'], [2368, 'a'], [2720, '/min'], [2784, '/min'],
  [3843, 'kPa'], [3872, 'mm[Hg]'], [3968, 'J'], [4032, 'W'], [4274, 'mV'], [4416, '[degF]'],
  [4722, 'mmol/L'], [5472, '[iU]'], [6048, 'Cel'], [6656, '{step}'], [6784, 'cal'],
]);

export function ucumOf(unitCode: number): string | undefined {
  return UCUM.get(unitCode);
}

/** The MDC term of a UCUM code. `/min` is beats; breaths a minute are 2784. */
export function unitCodeOf(ucum: string): number {
  for (const [term, code] of UCUM) if (code === ucum) return term;
  throw new RangeError(
    `Unknown unit "${ucum}". Give its MDC term, or one of ${[...UCUM.values()].join(' ')}`,
  );
}
