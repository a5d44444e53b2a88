import { toUrlEncoded } from '../data/to-url-encoded.ts';
import { isIterable } from '../data/values.ts';
import type { RequestOptions } from './options.ts';
import { request as send } from './request.ts';
import type { Handlers, Model, RestfulRequest, RootModel } from './restful-types.ts';

/** Headers as a record, without those that have no value. */
export function plainHeaders(headers: RestfulRequest['headers']): Record<string, string> {
  const entries = isIterable(headers) ? [...headers] : Object.entries(headers ?? {});
  return Object.fromEntries(entries.filter(([, value]) => value != null)) as Record<string, string>;
}

/** Later headers replace earlier ones of the same name, in any case. */
function merge(request: RestfulRequest, changes: RestfulRequest | void): RestfulRequest {
  const entries = [request, changes].flatMap((source) =>
    Object.entries(plainHeaders(source?.headers)),
  );
  const headers = Object.fromEntries(
    new Map(entries.map((entry) => [entry[0].toLowerCase(), entry])).values(),
  );
  return { ...request, ...changes, headers };
}

async function prepare(
  request: RestfulRequest,
  handlers: Handlers['prehandlers'],
): Promise<RestfulRequest> {
  for (const handler of handlers) request = merge(request, await handler(request));
  return request;
}

async function finish(
  data: unknown,
  handlers: Handlers['posthandlers'],
  request: RestfulRequest,
): Promise<unknown> {
  for (const handler of handlers) data = await handler(data, request);
  return data;
}

/** Each handler gets what the last one threw or returned. Only a value ends a thrown error. */
async function recover(
  error: unknown,
  handlers: Handlers['errhandlers'],
  request: RestfulRequest,
): Promise<unknown> {
  let outcome = { thrown: !handlers.length, value: error };
  for (const handler of handlers) {
    try {
      const value = await handler(outcome.value, request);
      if ((value !== undefined && value !== outcome.value) || !outcome.thrown) {
        outcome = { thrown: false, value };
      }
    } catch (value) {
      outcome = { thrown: true, value };
    }
  }
  if (outcome.thrown) throw outcome.value;
  return outcome.value;
}

function queryOf(params: RestfulRequest['params']): string {
  if (typeof params === 'string') return params.replace(/^\?/, '');
  if (isIterable(params)) return toUrlEncoded(params);
  return toUrlEncoded(
    Object.fromEntries(Object.entries(params ?? {}).filter(([, value]) => value !== null)),
  );
}

function withQuery({ url, params }: RestfulRequest): string {
  const query = queryOf(params);
  return query
    ? `${url}`.replace(/^[^#]*/, (start) => `${start}${start.includes('?') ? '&' : '?'}${query}`)
    : `${url}`;
}

/** One slash joins the two. With two, a root of `/` would make a host of the path. */
function underRoot(root: string, path: string): string {
  return (path[0] === '/' ? `${root}`.replace(/\/+$/, '') : root) + path;
}

/** Takes one request through the handlers of its model and of the root, in their order. */
export async function sendFrom(
  root: RootModel,
  model: Model,
  given: RestfulRequest,
): Promise<unknown> {
  const { options } = root;
  const {
    prehandlers = root.prehandlers,
    posthandlers = root.posthandlers,
    errhandlers = root.errhandlers,
  } = model.overrides ?? {};
  let request = await prepare(given, model.prehandlers);
  const url = `${request.url ?? ''}`;
  const relative = /^[\w-]+:\/\//.test(url) ? null : url.replace(/^(?=[^/?])/, '/');
  request = merge(
    merge({ headers: options.config.headers as Headers }, { headers: options.headers }),
    {
      ...request,
      relative,
      url: relative === null ? url : underRoot(options.root, model.path + relative),
    },
  );

  let data: unknown;
  try {
    request = await prepare(request, prehandlers);
    const { method, body, headers } = request;
    const init = { ...options.config, method, body, headers } as RequestOptions;
    data = await finish(await send(withQuery(request), init), posthandlers, request);
  } catch (error) {
    data = await recover(error, errhandlers, request);
  }
  return finish(data, model.posthandlers, request);
}
