import type { Notation } from '../data/names.ts';

/** What one control holds, and no name goes into. */
type Leaf = string | number | bigint | boolean | symbol | null | undefined | Date | Blob;

/** A count, as the length of a tuple. */
type Count = unknown[];

type Fewer<Left extends Count> = Left extends [unknown, ...infer Rest] ? Rest : [];

type Members<Data> = Data extends readonly (infer Item)[] ? Item : Data[keyof Data];

/** Includes `true` if a type nests more levels than are left, as one that refers to itself does. */
type IsDeep<Data, Left extends Count = [1, 1, 1, 1, 1, 1, 1, 1, 1, 1]> = Data extends Leaf
  ? never
  : unknown extends Data
    ? never
    : Left extends []
      ? true
      : IsDeep<Members<Data>, Fewer<Left>>;

/** How the steps of a name are spelt. */
type Step<Key extends string | number, Style> = Style extends 'dot'
  ? `.${Key}` | (`${Key}` extends `${number}` ? `[${Key}]` : never)
  : `[${Key}]`;

/** Any further steps at all. */
type Unchecked<Style> = `[${string}]` | (Style extends 'dot' ? `${'.' | '['}${string}` : never);

type KeyOf<Data> = keyof Data & (string | number);

/** What may follow the name of a value: nothing, or the steps to something inside it. */
type Tail<Data, Style, Left extends Count> =
  | ''
  | (unknown extends Data
      ? Unchecked<Style>
      : Data extends Leaf
        ? never
        : [Left, true] extends [[], IsDeep<Data>]
          ? Unchecked<Style>
          : Data extends readonly unknown[]
            ? ListSteps<Data, Style, Left>
            : KeySteps<Data, KeyOf<Data>, Style, Left>);

type ListSteps<List extends readonly unknown[], Style, Left extends Count> =
  | KeySteps<List, keyof List & `${number}`, Style, Left>
  | (number extends List['length']
      ? `${Step<number, Style> | '[]'}${Tail<List[number], Style, ItemLeft<List[number], Left>>}`
      : never);

/** A list of objects is one level, and a list of lists is two. */
type ItemLeft<Item, Left extends Count> = [Extract<Item, readonly unknown[]>] extends [never]
  ? Left
  : Fewer<Left>;

type KeySteps<Data, Key extends KeyOf<Data>, Style, Left extends Count> = Key extends unknown
  ? `${Step<Key, Style>}${Tail<Data[Key], Style, Fewer<Left>>}`
  : never;

type Names<Data, Style, Key extends KeyOf<Data> = KeyOf<Data>> = Key extends unknown
  ? `${Key}${Tail<Data[Key], Style, [1, 1]>}`
  : never;

/**
 * The names of a record's fields, lists and groups, so that a misspelt one does not compile. With
 * `'dot'`, they are also spelt `lines[0].qty` and `lines.0.qty`. In a type that refers to itself,
 * what follows the third key is not checked.
 *
 * @example
 * const name: FieldName<{ lines: { qty: number }[] }> = 'lines[0][qty]';
 */
export type FieldName<Data, Style extends Notation = 'bracket'> = Data extends unknown
  ? Names<Data, 'bracket'> | Names<Data, Style>
  : never;
