/** One problem that a Standard Schema found. */
export interface Issue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: unknown })[] | undefined;
}

type Result<Output> =
  { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly Issue[] };

/** The part of the Standard Schema interface that validating needs. */
export interface Schema<Output> {
  readonly '~standard': {
    readonly validate: (value: unknown) => Result<Output> | Promise<Result<Output>>;
  };
  /** A form schema's path in an input, for a path in its output. */
  readonly inputPath?: (input: unknown, path: (string | number)[]) => (string | number)[];
  /** A form schema's way with the dates of one form. Only a connection calls it. */
  readonly '~dates'?: () => unknown;
}
