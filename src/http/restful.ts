import { mistake } from '../data/arguments.ts';
import { wellFormed } from '../data/url-encoding.ts';
import { defaultHandlers } from './restful-handlers.ts';
import { plainHeaders, sendFrom } from './restful-send.ts';
import type {
  MethodInfo,
  Model,
  RestfulOptions,
  RestfulRequest,
  RootModel,
} from './restful-types.ts';

const withoutBody = (method: string): MethodInfo => ({ method, args: ['url', 'params'] });
const withBody = (method: string): MethodInfo => ({ method, args: ['url', 'body', 'params'] });

const isPlaceholder = (segment: string): boolean => segment.startsWith(':');

/** A URL treats `.` and `..` as steps even when escaped, and a blank would address the parent. */
function fillSegment(segment: string, data: object): string {
  const value = isPlaceholder(segment)
    ? (data as Record<string, string | undefined>)[segment.slice(1)]
    : undefined;
  if (value == null) return segment;
  if (/^\.{0,2}$/.test(value)) throw mistake(`a path segment for ${segment}`, value);
  return encodeURIComponent(wellFormed(`${value}`));
}

/** The methods that the options list, each of which names its arguments and calls `request`. */
function methodsOf({ options }: RootModel, request: (request: RestfulRequest) => unknown): object {
  return Object.fromEntries(
    Object.entries<MethodInfo>(options.methods).map(([name, { method = 'GET', args }]) => [
      name,
      (...values: unknown[]) =>
        request({
          method,
          ...Object.fromEntries(args.map((arg, at) => [arg, values[at] ?? undefined])),
        }),
    ]),
  );
}

function createModel(root: RootModel, segments: string[]): Model {
  const placeholders = segments.filter(isPlaceholder);
  const path = segments.map((segment) => `/${segment}`).join('');
  if (new Set(placeholders).size < placeholders.length) {
    throw mistake('each placeholder only once', path);
  }

  const model = {
    path,
    parameters: placeholders.length
      ? Object.fromEntries(placeholders.map((segment) => [segment.slice(1), true]))
      : null,
    prehandlers: [],
    posthandlers: [],
    overrides: null,
    model: (...parts: (string | number)[]) =>
      createModel(root, [...segments, ...parts.join('/').split('/').filter(Boolean)]),
    fill(data: object) {
      const { prehandlers, posthandlers, overrides } = model;
      const filled = createModel(
        root,
        segments.map((segment) => fillSegment(segment, data)),
      );
      return Object.assign(filled, { prehandlers, posthandlers, overrides });
    },
    request(request: RestfulRequest) {
      if (placeholders.length) {
        throw new TypeError(`Fill in ${placeholders.join(', ')} before requesting ${path}.`);
      }
      return sendFrom(root, model, request);
    },
    ...methodsOf(root, (request) => model.request(request)),
  } as unknown as Model;
  return model;
}

interface RestfulConstructor {
  new <Custom extends string = never>(options?: RestfulOptions<Custom>): RootModel<Custom>;
  <Custom extends string = never>(options?: RestfulOptions<Custom>): RootModel<Custom>;
}

/** The root model of an API. */
export type Restful<Custom extends string = never> = RootModel<Custom>;

/**
 * A client for a REST API, with the interface of restful-fetch. It works with or without `new`.
 * Its methods resolve to the response's data.
 *
 * @throws As `request` does, and `FormwireError` with the code `http`, and `status`, `data` and
 * `response`, for a status outside 200 to 299.
 * @example
 * const cars = new Restful({ root: '/api' }).model('cars', ':id');
 * await cars.fill({ id: 1 }).get(); // GET /api/cars/1
 */
export const Restful = function (this: unknown, given: RestfulOptions = {}) {
  const root = (new.target ? this : Object.create(Restful.prototype as object)) as RootModel;
  const methods = {
    get: withoutBody('GET'),
    delete: withoutBody('DELETE'),
    remove: withoutBody('DELETE'),
    post: withBody('POST'),
    put: withBody('PUT'),
    patch: withBody('PATCH'),
    ...given.methods,
  };
  root.options = {
    root: given.root ?? '',
    headers: plainHeaders(given.headers),
    config: { ...given.config },
    methods,
  };
  const base = createModel(root, []);
  const request = base.request.bind(base);
  return Object.assign(root, defaultHandlers(), methodsOf(root, request), {
    request,
    model: base.model.bind(base),
  });
} as RestfulConstructor;
