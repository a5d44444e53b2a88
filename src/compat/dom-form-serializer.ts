export { deserialize, type DeserializeOptions } from './legacy/syphon-deserialize.ts';
export { serialize, type SerializeOptions } from './legacy/syphon-serialize.ts';
