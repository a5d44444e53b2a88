import type { RequestOptions } from './options.ts';

/** A request, as the handlers see it. */
export interface RestfulRequest {
  method?: string;
  /** Relative to the model for its own prehandlers, and the full URL from then on. */
  url?: string | number;
  /** The URL relative to the model, or `null` if it was absolute. */
  relative?: string | null;
  /** The query. It may nest; a `null` at the top is left out. */
  params?: object | string | null;
  /** An object (sent as JSON), a form, or anything that `request` takes. */
  body?: unknown;
  headers?: Record<string, string | number | boolean | null | undefined> | Headers | null;
}

/** A method of every model: its HTTP method (default `GET`), and the names of its arguments. */
export interface MethodInfo {
  method?: string;
  args: readonly ('url' | 'params' | 'body' | 'headers')[];
}

/** Options of `Restful`. */
export interface RestfulOptions<Custom extends string = never> {
  /** The base of all URLs. Default: `''`. */
  root?: string;
  /** Headers for every request. */
  headers?: RestfulRequest['headers'];
  /** Options for `request`, such as `timeout` or `credentials`. */
  config?: RequestOptions;
  /** More methods for every model. */
  methods?: Record<Custom, MethodInfo>;
}

// As a method's type, a handler may declare what the one before it gives.
type Handler = { handle(value: unknown, request: RestfulRequest): unknown }['handle'];

export interface Handlers {
  /** Each returns the changes to the request. A model's run before the root's. */
  prehandlers: ((
    request: RestfulRequest,
  ) => RestfulRequest | void | Promise<RestfulRequest | void>)[];
  /** Each returns the new data. The root's run before a model's. */
  posthandlers: Handler[];
  /** Each gets the error, and the last one should throw. */
  errhandlers: Handler[];
}

type Url = string | number | null;
type WithoutBody = <Data = unknown>(url?: Url, params?: object | null) => Promise<Data>;
type WithBody = <Data = unknown>(
  url?: Url,
  body?: unknown,
  params?: object | null,
) => Promise<Data>;

type Methods<Custom extends string> = Record<'get' | 'delete' | 'remove', WithoutBody> &
  Record<'post' | 'put' | 'patch', WithBody> &
  Record<Custom, <Data = unknown>(...args: unknown[]) => Promise<Data>> & {
    /** Derives a model. A part that starts with `:` is a placeholder. */
    model(...parts: (string | number)[]): Model<Custom>;
    request<Data = unknown>(request: RestfulRequest): Promise<Data>;
  };

/** A path, with its own handlers. */
export type Model<Custom extends string = never> = Methods<Custom> &
  Omit<Handlers, 'errhandlers'> & {
    readonly path: string;
    /** The placeholders that are yet to be filled, as `{ id: true }`, or `null` for none. */
    readonly parameters: Readonly<Record<string, true>> | null;
    /** Handlers to use in place of the root's. */
    overrides: Partial<Handlers> | null;
    /** Derives a model with placeholders filled, each as one path segment. It shares the handlers. */
    fill(data: object): Model<Custom>;
  };

/** The root model, whose handlers run for every request. */
export type RootModel<Custom extends string = never> = Methods<Custom> &
  Handlers & { options: Required<RestfulOptions<Custom>> };
