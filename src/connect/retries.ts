// Whether a save that has failed may be sent again.
import { isOwnId } from '../data/names.ts';
import { descendants } from '../form/surface.ts';
import type { Session } from '../state/session/session.ts';
import { listsIn, type Row } from '../state/snapshots/snapshot.ts';

/** What `fetch`, axios, ky and formwire itself throw. */
interface Failure {
  name?: string;
  code?: string;
  status?: number;
  headers?: Headers | Record<string, string>;
  response?: Failure;
}

export interface Prospect {
  /** A `passing` fault may be gone later, a `refusal` is not, and of any other nothing is known. */
  kind: 'passing' | 'refusal' | 'unknown';
  /** Whether the server may have acted on it. */
  isInDoubt: boolean;
  /** How many ms the server has asked to be left alone. */
  retryAfter: number;
}

/** A timer cannot wait longer. */
const MAX_WAIT_MS = 2 ** 31 - 1;

function retryAfterIn({ headers }: Failure): number {
  const text =
    typeof headers?.get === 'function'
      ? headers.get('retry-after')
      : (headers as Record<string, string> | undefined)?.['retry-after'];
  const ms = /^\d+$/.test(text!) ? +text! * 1000 : Date.parse(text!) - Date.now();
  return Math.min(Math.max(ms || 0, 0), MAX_WAIT_MS);
}

export function prospectOf(error: unknown): Prospect {
  const failure = Object(error) as Failure;
  const answer = failure.response ?? failure;
  const status = answer.status ?? failure.status;
  if (status) {
    return {
      kind: status === 408 || status === 429 || status >= 500 ? 'passing' : 'refusal',
      isInDoubt: status < 400 || (status >= 500 && status !== 503),
      retryAfter: retryAfterIn(answer),
    };
  }
  // `fetch` rejects with a `TypeError` for any fault of the network.
  const isOfNetwork = /^TypeError|network|timed?out|ECONN/i.test(`${failure.name} ${failure.code}`);
  return { kind: isOfNetwork ? 'passing' : 'unknown', isInDoubt: true, retryAfter: 0 };
}

/**
 * Whether each save of the form makes a record: its id is blank, or that of an edited row is, in a
 * list whose server keeps all rows that are not marked as destroyed.
 */
export function isCreation({ record, baseline }: Session): boolean {
  const { state, settings, read } = baseline;
  const now = read();
  const hasBlankId = [...now.parts].some(([name, { entries, fields }]) => {
    const path = settings.reading.parseName(name);
    const isId = path.length < 3 && isOwnId(path[path.length - 1]);
    return isId && fields[0]?.type === 'hidden' && entries[0]?.[1] === '';
  });
  function isAdded({ id, isDestroyed, handle }: Row): boolean {
    const row = state.rows!.elementOf(handle);
    return (
      !id &&
      !isDestroyed &&
      !!row.querySelector('[data-rows-destroy]') &&
      descendants(row).some((each) => state.edits.isUsers(each))
    );
  }
  return (!record.id && hasBlankId) || listsIn(now).some(({ rows }) => rows.some(isAdded));
}
