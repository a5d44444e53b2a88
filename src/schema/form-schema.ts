import { mistake, oneOf } from '../data/arguments.ts';
import type { NameOptions } from '../data/names.ts';
import { FormwireError } from '../errors.ts';
import { coerce, type Coerced } from './coerce.ts';
import { inputPathOf, typeHintsIn } from './issues.ts';
import { jsonSchemaOf } from './json-schema.ts';
import { inputReader, type Input } from './read-input.ts';
import type { StandardResult, StandardSchema } from './standard.ts';
import { variantsIn } from './variants.ts';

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
  const { notation, keySplitter, maxDepth } = options;
  const duplicates = oneOf('duplicates', options.duplicates, ['list', 'first', 'last']);
  const read = inputReader({ notation, keySplitter, maxDepth });
  const root = jsonSchemaOf(schema, options.jsonSchema);
  const settings = { root, variantsOf: variantsIn(root), duplicates, maxDepth };

  type Outcome = FormResult<Output> | Promise<FormResult<Output>>;

  /** Runs the schema, and once more if its issues name types that its JSON Schema lacks. */
  function run(input: Input, coerced: Coerced, isRerun?: boolean): Outcome {
    function conclude(result: StandardResult<Output>): Outcome {
      if (!result.issues) return { value: result.value };
      const hints = !isRerun && coerced.hasUntypedText && typeHintsIn(result.issues, coerced);
      if (hints) return run(input, coerce(input, settings, hints), true);
      return {
        issues: Array.from(result.issues, ({ message, path }) => ({
          message,
          path: inputPathOf(path, coerced),
        })),
      };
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
  };
}
