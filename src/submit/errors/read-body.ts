// Finding the messages in what a server or a schema sends. It goes by shapes, not by products.
import { checkStep, isIndex } from '../../data/names.ts';
import { isContainer, toPlain } from '../../data/values.ts';
import { locationOf, type Step } from './locations.ts';

type Data = Record<string, unknown>;

export interface Found {
  steps: Step[];
  message: string;
  /** It is an issue that says where it is. */
  isLocated?: boolean;
}

/** Whether the form has a field or a container at the end of some steps. */
export type Has = (steps: Step[]) => boolean;

/** For an error that has no text of its own. A blank would mark a control as valid. */
const INVALID = 'Invalid value';

const MESSAGES = 'message msg detail defaultMessage title reason error'.split(' ');
/** What a body may have its errors under. */
const WRAPPERS =
  /^(_?errors?|(field|form|global)Errors|details?|violations|issues|invalid.params)$/;
/** What a tree of errors has its branches under. */
const BRANCHES = /^(children|properties|items)$/;
/** What an issue may repeat the user's input under. */
const INPUTS = /^(value|input|received|(rejected|invalid)Value)$/;

/** What an envelope says of itself, whatever fields the form has. */
const ENVELOPE = /^(message|title|detail|type|status|path|code|name|error|instance|data)$/;

const isPosition = (step: Step): boolean => isIndex('key' in step ? step.key : step.name);

/** Whether an object describes a whole failure, as a problem document does. */
function isProblem({ status, statusCode, type }: Data): boolean {
  return (
    typeof (status ?? statusCode) === 'number' ||
    (typeof type === 'string' && /^(about|https?):/.test(type))
  );
}

/** A schema's error has its issues in a getter, or in a property that is not enumerable. */
export function wrappersOf(body: Data): string[] {
  const isTree = Array.isArray(body.errors);
  const keys = body instanceof Error && 'issues' in body ? ['issues'] : Object.keys(body);
  return keys.filter(
    (key) => isContainer(body[key]) && (WRAPPERS.test(key) || (isTree && BRANCHES.test(key))),
  );
}

export function readBody(body: object, has: Has): Found[] {
  /** The key of an object's own message. A key that the form has there is a field's, and not that. */
  function messageKeyOf(node: Data, at: Step[]): string | undefined {
    return MESSAGES.find(
      (key) => typeof node[key] === 'string' && (isProblem(node) || !has([...at, { key }])),
    );
  }

  /** A location inside a field's own errors is relative, or else only repeats the field's name. */
  function fromIssue(issue: Data, message: string, at: Step[], wrapper?: string): Found {
    const isRequestPart = (key: string): boolean =>
      /^(body|query|path|header|cookie|form)$/.test(key) &&
      (wrapper === 'detail' || !has([{ key }]));
    const location = locationOf(issue, isRequestPart, (name) => has([...at, { name }]));
    const steps = [...at, ...(location ?? [])];
    return {
      steps: !at.length || has(steps) ? steps : at,
      message: message || INVALID,
      isLocated: !!location,
    };
  }

  function fromList(items: unknown[], at: Step[], depth: number, wrapper?: string): Found[] {
    return items.flatMap((item, index) => {
      if (!isContainer(item)) return read(item, at, depth);
      const row = [...at, { key: `${index}` }];
      const key = messageKeyOf(item, row);
      return key ? fromIssue(item, item[key] as string, at, wrapper) : read(item, row, depth + 1);
    });
  }

  /** The errors under each wrapper of an object. A field of a wrapper's name keeps those that fit it. */
  function unwrap(node: Data, at: Step[], depth: number): Map<string, Found[]> {
    const wrapped = new Map<string, Found[]>();
    for (const key of wrappersOf(node)) {
      const inner = read(node[key], at, depth + 1, key);
      const fits = ({ steps, isLocated }: Found): boolean => {
        const inside = steps.slice(at.length);
        return !isLocated && (has([...at, { key }, ...inside]) || inside.every(isPosition));
      };
      if (!has([...at, { key }]) || !inner.every(fits)) wrapped.set(key, inner);
    }
    return wrapped;
  }

  function fromObject(node: Data, at: Step[], depth: number): Found[] {
    const isField = (name: string): boolean => has([...at, { name }]);
    const byName = (name: string): Found[] =>
      read(node[name], name ? [...at, { name }] : at, depth + 1);
    const wrapped = unwrap(node, at, depth);
    const names = Object.keys(node).filter((key) => !wrapped.has(key));
    const messageKey = messageKeyOf(node, at);
    if (!wrapped.size && !messageKey) {
      const isInput = (key: string): boolean =>
        INPUTS.test(key) && !isField(key) && !Array.isArray(node[key]);
      return at.length && names.some(isInput)
        ? [{ steps: at, message: INVALID }]
        : names.flatMap(byName);
    }

    const summary = messageKey && (node[messageKey] as string);
    const isEnvelope = wrapped.size > 0 || isProblem(node);
    if (!isEnvelope && !names.some(isField) && locationOf(node, () => false)) {
      return [fromIssue(node, summary!, at)];
    }
    // Beside a summary or wrapped errors there is much that is no error: a status, or the record.
    const isErrors = (name: string): boolean =>
      Array.isArray(node[name]) ||
      (isEnvelope && ENVELOPE.test(name)
        ? false
        : isField(name) || ('_errors' in node && isContainer(node[name])));
    const inner = [...wrapped.values()].flat();
    const general =
      summary === undefined || inner.length ? [] : [{ steps: at, message: summary || INVALID }];
    return [...inner, ...names.filter(isErrors).flatMap(byName), ...general];
  }

  function read(node: unknown, at: Step[], depth: number, wrapper?: string): Found[] {
    if (!isContainer(node)) {
      return node ? [{ steps: at, message: node === true ? INVALID : `${node as string}` }] : [];
    }
    checkStep('errors', '', depth);
    const plain = toPlain(node);
    return Array.isArray(plain)
      ? fromList(plain, at, depth, wrapper)
      : fromObject(plain as Data, at, depth);
  }

  return read(body, [], 0);
}
