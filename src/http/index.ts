export type { RequestOptions } from './options.ts';
export { request } from './request.ts';
export { Restful } from './restful.ts';
export type { Model, RestfulOptions, RestfulRequest } from './restful-types.ts';
