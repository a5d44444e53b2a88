export { deserialize, type LiteDeserializeOptions, type LiteReport } from './deserialize.ts';
export { serialize, type LiteSerializeOptions } from './serialize.ts';
