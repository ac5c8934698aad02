const DAY = 86_400_000;
const MINUTE = 60_000;
const OFFSET = /^(?:GMT)?([+-])(0\d|1[0-4]):([0-5]\d)/;

function minutesOf(text: string): number | undefined {
  const [, sign, hours, minutes] = OFFSET.exec(text) ?? [];
  return sign === undefined ? undefined : Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes)) + 0;
}

/** Turns instants into wall times and back, by the zone rules in `Intl`. */
export class TimeZone {
  readonly #rules: Intl.DateTimeFormat | number;

  /** @param name An IANA name or a fixed offset. Without one, the host's zone. */
  constructor(name?: string) {
    try {
      // Node 20 does not take an offset as a zone.
      const fixed = name?.length === 6 ? minutesOf(name) : undefined;
      this.#rules = fixed ?? new Intl.DateTimeFormat('en-US', { timeZone: name, timeZoneName: 'longOffset' });
    } catch (cause) {
      const advice = 'Use an IANA name such as Europe/Oslo, UTC, or an offset such as +01:00';
      throw new RangeError(`Unknown time zone "${name}". ${advice}`, { cause });
    }
  }

  /** Minutes east of UTC at an instant. */
  offsetAt(instant: number): number {
    if (typeof this.#rules === 'number') return this.#rules;
    const zone = this.#rules.formatToParts(instant).find(({ type }) => type === 'timeZoneName');
    return minutesOf(zone?.value ?? '') ?? 0;
  }

  wallTimeAt(instant: number): number {
    return instant + this.offsetAt(instant) * MINUTE;
  }

  /** The offset in force at a wall time. In an hour that is repeated or skipped, the one before the change. */
  offsetOfWallTime(wallTime: number): number {
    const [before, after] = [this.offsetAt(wallTime - DAY), this.offsetAt(wallTime + DAY)];
    const holds = (offset: number): boolean => this.offsetAt(wallTime - offset * MINUTE) === offset;
    return before === after || holds(before) || !holds(after) ? before : after;
  }
}
