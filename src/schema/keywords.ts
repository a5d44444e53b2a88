/** The keywords that say what type a value has. */
export interface JsonSchema {
  type?: string | string[];
  const?: unknown;
  enum?: unknown[];
  default?: unknown;
  format?: string;
  pattern?: string;
  minLength?: number;
  not?: JsonSchema;
  $ref?: string;
  anyOf?: JsonSchema[];
  oneOf?: JsonSchema[];
  allOf?: JsonSchema[];
  properties?: Record<string, JsonSchema>;
  patternProperties?: Record<string, JsonSchema>;
  additionalProperties?: JsonSchema;
  required?: Iterable<string>;
  prefixItems?: JsonSchema[];
  /** An array is a tuple in draft 7. */
  items?: JsonSchema | JsonSchema[];
  additionalItems?: JsonSchema;
  minItems?: number;
  // These two are formwire's own.
  /** The schema has a step of its own that reads the text first. */
  preprocessed?: boolean;
  /** The text that stands for an unticked box, where the schema reads a boolean from text. */
  unticked?: string;
}
