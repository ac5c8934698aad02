import { BusError, parseDuration, type Duration } from 'ringbus';
import * as v from 'valibot';

export const count = (least: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.safeInteger(), v.minValue(least));
export const byteOrder = v.picklist(['big', 'little']);
export const separator = v.pipe(v.string(), v.nonEmpty('must not be empty'));

/** A step that turns a value into `parse(value)`, and a throw into an issue. */
export function parsedBy<Input, Output>(
  parse: (input: Input) => Output,
): v.RawTransformAction<Input, Output> {
  return v.rawTransform(({ dataset, addIssue, NEVER }) => {
    try {
      return parse(dataset.value);
    } catch (error) {
      addIssue({ message: (error as Error).message.replace(/\.$/, '') });
      return NEVER;
    }
  });
}

export const durationOrZero = v.pipe(
  v.custom<Duration>(() => true),
  parsedBy((given: Duration) => parseDuration(given)),
);
export const duration = v.pipe(durationOrZero, v.gtValue(0, 'must be more than 0; Infinity turns it off'));

/** `true` stands for an option's defaults, and `false` for leaving it out. */
export function switchable<Output>(
  schema: v.GenericSchema<unknown, Output>,
): v.GenericSchema<unknown, Output | undefined> {
  return v.pipe(
    v.unknown(),
    v.transform((given) => (given === true ? {} : given === false ? undefined : given)),
    v.optional(schema),
  );
}

/** The options with their defaults filled in, or a `BAD_PAYLOAD` that names each wrong one. */
export function check<Output>(
  what: string,
  schema: v.GenericSchema<unknown, Output>,
  options: unknown,
): Output {
  const result = v.safeParse(schema, options);
  if (result.success) return result.output;
  const problems = result.issues.map((issue) => {
    const path = v.getDotPath(issue);
    const text = issue.expected === 'never' ? 'no such option' : issue.message;
    return path ? `${path}: ${text}` : text;
  });
  throw new BusError('BAD_PAYLOAD', `Bad options for ${what}: ${problems.join('; ')}.`);
}
