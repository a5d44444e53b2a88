import { mistake, oneOf } from '../data/arguments.ts';
import { nameParser, type NameOptions } from '../data/names.ts';
import { FormwireError } from '../errors.ts';
import { coerce, type Coerced } from './coerce.ts';
import { formDates } from './form-dates.ts';
import { inputPathOf, stepOf, typeHintsIn } from './issues.ts';
import { jsonSchemaOf } from './json-schema.ts';
import { namedFields, type Converter } from './named-fields.ts';
import { inputReader, type Input } from './read-input.ts';
import type { StandardResult, StandardSchema } from './standard.ts';
import { variantsIn } from './variants.ts';
import { zoneNamed } from './zones.ts';

/** Options of {@link formSchema}: the name options, and these. */
export interface FormSchemaOptions extends NameOptions {
  /** The JSON Schema of the schema's input. Default: the schema's own Standard JSON Schema. */
  jsonSchema?: object;
  /**
   * Which value of a repeated name counts where the schema wants one. Default: `'list'`, which leaves
   * them for the schema to refuse, but takes the last for a boolean or a constant.
   */
  duplicates?: 'list' | 'first' | 'last';
  /** The most steps a name may have; more is an issue. Default: 32. */
  maxDepth?: number;
  /** The most entries, with the objects and arrays that their names ask for; more is an issue. Default: 250,000. */
  maxValues?: number;
  /** Reads the text of some fields in place of the usual rule. `lines[][price]` is that field of any row. */
  convert?: Record<string, Converter>;
  /** The lists that keep their blanks and gaps in place. A list of booleans with indices always does. */
  positional?: readonly string[];
  /** The zone of a time that has none: `'UTC'`, `'local'`, or a name such as `'Europe/Paris'`. Default: `'UTC'`. */
  timeZone?: string;
}

/** One thing that is wrong, as plain JSON. */
export interface FormIssue {
  message: string;
  /** The steps to the field, with each row's key as the input had it. Empty for the whole form. */
  path: (string | number)[];
}

/** The schema's output, or why there is none. */
export type FormResult<Output> =
  { value: Output; issues?: undefined } | { value?: undefined; issues: FormIssue[] };

/** With no `value` beside issues, from which others would infer that the output may be `undefined`. */
type Validated<Output> = { value: Output; issues?: undefined } | { issues: FormIssue[] };

/** A Standard Schema that takes what forms send. */
export interface FormSchema<Output> {
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: 'formwire';
    readonly validate: (input: unknown) => Validated<Output> | Promise<Validated<Output>>;
    readonly types?: { readonly input: unknown; readonly output: Output };
  };
  /**
   * Validates url-encoded text, a URL, `URLSearchParams`, `FormData`, entries, a `readForm` body or
   * an object. Names that make no object are an issue too.
   *
   * @throws `TypeError` for any other kind of object, such as a request; what the schema throws.
   */
  readonly parse: (input: unknown) => Promise<FormResult<Output>>;
  /**
   * The path in an input for a path in its output. They differ where a list was closed up. It
   * places the errors of a server that got the output as JSON.
   */
  readonly inputPath: (input: unknown, path: FormIssue['path']) => FormIssue['path'];
  /** Only a connection calls this, to write dates in the schema's zone. */
  readonly '~dates'?: () => unknown;
}

/**
 * Wraps a Standard Schema in one that takes what forms send, and gives it the types that it wants.
 *
 * @throws `TypeError` for a wrong schema or option, or if there is no JSON Schema.
 * @example
 * const Order = formSchema(z.object({ qty: z.number(), gift: z.boolean(), zip: z.string() }));
 * await Order.parse('qty=2&zip=00123'); // { value: { qty: 2, gift: false, zip: '00123' } }
 */
export function formSchema<Output>(
  schema: StandardSchema<Output>,
  options: FormSchemaOptions = {},
): FormSchema<Output> {
  if (!schema?.['~standard']) throw mistake('a Standard Schema', schema);
  const { notation, keySplitter, maxDepth, maxValues, timeZone = 'UTC' } = options;
  const duplicates = oneOf('duplicates', options.duplicates, ['list', 'first', 'last']);
  const read = inputReader({ notation, keySplitter, maxDepth, maxValues });
  const jsonSchema = jsonSchemaOf(schema, options.jsonSchema);
  const variantsOf = variantsIn(jsonSchema);
  const [root, zone] = [variantsOf(jsonSchema), zoneNamed(timeZone)];
  const named = namedFields(options, nameParser(options), root, variantsOf);
  const settings = { root, variantsOf, duplicates, maxDepth, zone, ...named };

  type Outcome = FormResult<Output> | Promise<FormResult<Output>>;

  /** Runs the schema, and once more if its issues ask for types of what was left as text. */
  function run(input: Input, coerced: Coerced, isRerun?: boolean): Outcome {
    function conclude(result: StandardResult<Output>): Outcome {
      const failed = coerced.failures.map(({ message, keys }) => ({
        message,
        path: keys.map(stepOf),
      }));
      if (!result.issues) return failed.length ? { issues: failed } : { value: result.value };
      const hints = !isRerun && typeHintsIn(result.issues, coerced);
      if (hints) return run(input, coerce(input, settings, hints), true);
      const issues = Array.from(result.issues, ({ message, path }) => ({
        message,
        path: inputPathOf(path, coerced),
      }));
      // The schema has got the text that a converter refused, and has nothing to add.
      const fields = new Set(failed.map(({ path }) => path.join('\0')));
      const isNew = ({ path }: FormIssue): boolean =>
        !fields.size || !path.some((_, at) => fields.has(path.slice(0, at + 1).join('\0')));
      return { issues: [...failed, ...issues.filter(isNew)] };
    }
    const result = schema['~standard'].validate(coerced.value);
    return 'then' in result ? result.then(conclude) : conclude(result);
  }

  function validate(source: unknown): Outcome {
    let input: Input;
    let coerced: Coerced;
    try {
      input = read(source);
      coerced = coerce(input, settings);
    } catch (error) {
      // What a client can cause is an issue, and not a failure of the server.
      if (!(error instanceof FormwireError)) throw error;
      return { issues: [{ message: (error as Error).message, path: [] }] };
    }
    return run(input, coerced);
  }

  return {
    '~standard': { version: 1, vendor: 'formwire', validate },
    parse: async (input) => validate(input),
    inputPath: (input, path) => inputPathOf(path, coerce(read(input), settings)),
    '~dates': () => formDates(root, variantsOf, zone),
  };
}
