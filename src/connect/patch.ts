// The merge patch of a schema's output.
import { diff, isRecord, joinPatches } from '../data/diff.ts';
import type { Versions } from '../state/baseline/changes.ts';
import type { SubmitSettings } from '../submit/settings.ts';

type Data = Record<string, unknown>;

type Settings = Pick<SubmitSettings<unknown>, 'schema' | 'reading'>;

/** The schema's output for an object, if it is valid and can be had at once. */
export function outputOf(object: Data, { schema }: Settings): unknown {
  const result = schema?.['~standard'].validate(object);
  if (result && 'then' in result) return void result.catch(() => {});
  return result?.issues ? undefined : result?.value;
}

/** The output's values where the form's object has changed, and those that the schema has added. */
function projected(patch: Data, object: Data, output: Data): Data {
  const keys = new Set([...Object.keys(patch), ...Object.keys(output)]);
  const entries = [...keys].flatMap((key): [string, unknown][] => {
    const [change, given, value] = [patch[key], object[key], output[key]];
    if (isRecord(given) && isRecord(value)) {
      const inner = projected(isRecord(change) ? change : {}, given, value);
      return Object.keys(inner).length ? [[key, inner]] : [];
    }
    return key in patch || !(key in object) ? [[key, value ?? null]] : [];
  });
  return Object.fromEntries(entries);
}

/** What turns each version that the server may hold into `output`, which is that of the form's `object`. */
export function patchTo(
  object: Data,
  output: unknown,
  { held, sent }: Versions,
  settings: Settings,
): Data {
  const between = (from: object, to: object): Data => diff(from, to, settings.reading);
  if (output === object || !isRecord(output)) {
    return joinPatches(held.map((each) => between(each, object)));
  }
  const fromOutput = (version: Data | undefined): Data | undefined => {
    const before = version && outputOf(version, settings);
    return isRecord(before) ? between(before, output) : undefined;
  };
  // A blank or a half-known baseline has no output. One field's output may follow from another field.
  const estimate = (version: Data): Data =>
    joinPatches([projected(between(version, object), object, output), fromOutput(sent) ?? {}]);
  return joinPatches(held.map((each) => fromOutput(each) ?? estimate(each)));
}
