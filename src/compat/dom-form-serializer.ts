export { deserialize, type DeserializeOptions } from './legacy/dom-serializer/deserialize.ts';
export { serialize, type SerializeOptions } from './legacy/dom-serializer/serialize.ts';
