// The types of an Effect schema, from its AST. Its own JSON Schema is that of its JSON encoding, in
// which a date is text and an optional field may be `null`.
import type { JsonSchema } from './keywords.ts';

interface Annotated {
  annotations?: {
    representation?: { id: string; payload?: { minLength?: number; source?: string } };
  };
}

/** The parts of a node of `SchemaAST` that say what type a value has. */
export interface EffectNode extends Annotated {
  _tag: string;
  /** The last link leads to what is decoded. */
  encoding?: { to: EffectNode }[];
  context?: { isOptional?: boolean };
  checks?: Annotated[];
  literal?: unknown;
  enums?: [string, unknown][];
  types?: EffectNode[];
  elements?: EffectNode[];
  rest?: EffectNode[];
  propertySignatures?: { name: string; type: EffectNode }[];
  indexSignatures?: { type: EffectNode }[];
  thunk?: () => EffectNode;
}

const encodedOf = (node: EffectNode): EffectNode =>
  node.encoding ? encodedOf(node.encoding[node.encoding.length - 1]!.to) : node;

const isRequired = (node: EffectNode): boolean => !encodedOf(node).context?.isOptional;

export function effectSchemaOf(root: EffectNode): JsonSchema {
  const known = new Map<EffectNode, JsonSchema>();

  function keywordsOf(node: EffectNode): JsonSchema {
    const { _tag: tag, literal, elements, propertySignatures: members } = node;
    if (node.thunk) return { anyOf: [schemaOf(node.thunk())] };
    if (node.types) {
      return { anyOf: node.types.filter(({ _tag }) => _tag !== 'Undefined').map(schemaOf) };
    }
    if (node.enums) return { enum: node.enums.map(([, value]) => value) };
    if (tag === 'Literal') return { const: literal };
    if (elements) {
      const minItems = elements.filter(isRequired).length;
      const [items] = node.rest!.map(schemaOf);
      return { type: 'array', prefixItems: elements.map(schemaOf), minItems, items };
    }
    if (members) {
      return {
        type: 'object',
        properties: Object.fromEntries(members.map(({ name, type }) => [name, schemaOf(type)])),
        required: members.filter(({ type }) => isRequired(type)).map(({ name }) => name),
        additionalProperties: node.indexSignatures!.map(({ type }) => schemaOf(type))[0],
      };
    }
    const name = node.annotations?.representation?.id ?? tag.replace('TemplateLiteral', 'String');
    const type = /\b(String|Number|Boolean|BigInt|Null|Date|File)$/.exec(name)?.[1]!.toLowerCase();
    const limits = node.checks?.map(({ annotations }) => annotations?.representation?.payload);
    const [minLength, pattern] = [
      limits?.find((each) => each?.minLength)?.minLength,
      limits?.find((each) => each?.source)?.source,
    ];
    return { minLength, pattern, ...(type && { type }) };
  }

  function schemaOf(node: EffectNode): JsonSchema {
    // It is known before it is whole, as a node may lead back to itself.
    if (known.has(node)) return known.get(node)!;
    const schema: JsonSchema = {};
    known.set(node, schema);
    const hasDefault = !isRequired(node) && !node.context?.isOptional;
    return Object.assign(schema, keywordsOf(encodedOf(node)), hasDefault && { default: undefined });
  }
  return schemaOf(root);
}
