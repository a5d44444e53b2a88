// A form schema reads a time with no zone in its own, so a connection writes dates in that one too.
import type { FillOptions } from '../form/surface.ts';
import type { FormDates } from '../schema/form-dates.ts';
import type { Schema } from '../submit/standard-schema.ts';

type Options<Data> = Pick<FillOptions, 'adaptRecord' | 'timeZone'> & { schema?: Schema<Data> };

/** The options that take the place of the given ones, if the schema is a form schema. */
export function datesOf<Data>({ schema, adaptRecord, timeZone }: Options<Data>): Options<Data> {
  const dates = schema?.['~dates']?.() as FormDates | undefined;
  if (!schema || !dates) return {};
  const texts = timeZone === 'keep' ? 'kept' : 'converted';
  return {
    schema: {
      '~standard': { validate: (object) => schema['~standard'].validate(dates.read(object)) },
      inputPath: schema.inputPath,
    },
    adaptRecord: (record, form, ...rest) =>
      dates.write(adaptRecord?.(record, form, ...rest) ?? record, form, texts),
  };
}
