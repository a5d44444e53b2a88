// The parts of the Standard Schema and Standard JSON Schema interfaces that are used here.

export interface StandardIssue {
  readonly message: string;
  /** No part of the standard, but zod, valibot and ArkType all have it. */
  readonly expected?: unknown;
  readonly path?: readonly (PropertyKey | { readonly key: unknown })[] | undefined;
}

export type StandardResult<Output> =
  | { readonly value: Output; readonly issues?: undefined }
  | { readonly issues: readonly StandardIssue[] };

export interface StandardSchema<Output = unknown> {
  readonly '~standard': {
    readonly validate: (value: unknown) => StandardResult<Output> | Promise<StandardResult<Output>>;
    readonly types?: { readonly output: Output } | undefined;
  };
}

export interface StandardJsonSchema {
  readonly '~standard'?: {
    readonly vendor?: string;
    readonly jsonSchema?: { input(options: { target: string; libraryOptions: object }): object };
  };
}
