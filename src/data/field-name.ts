import type { Notation } from './names.ts';

/** What one control holds, and no name goes into. */
export type Leaf = string | number | bigint | boolean | symbol | null | undefined | Date | Blob;

/** A number of levels, as the length of a tuple. */
type Levels = unknown[];

type Fewer<Left extends Levels> = Left extends [unknown, ...infer Rest] ? Rest : [];

type KeyOf<Data> = keyof Data & (string | number);

type Members<Data> = Data extends readonly (infer Item)[] ? Item : Data[keyof Data];

/** `true` if a type nests more than ten levels, as one that refers to itself does; else `never`. */
type IsEndless<Data, Left extends Levels = [1, 1, 1, 1, 1, 1, 1, 1, 1, 1]> = Data extends Leaf
  ? never
  : unknown extends Data
    ? never
    : Left extends []
      ? true
      : IsEndless<Members<Data>, Fewer<Left>>;

type EndlessKeys<Data, Key = keyof Data> = Key extends keyof Data
  ? true extends IsEndless<Data[Key]>
    ? Key
    : never
  : never;

type IsUnion<Each, All = Each> = Each extends unknown
  ? [All] extends [Each]
    ? never
    : true
  : never;

/** The levels left inside an object. Where endless names fork they multiply, so that costs two. */
type LeftInside<Data, Left extends Levels> =
  true extends IsUnion<EndlessKeys<Data>> ? Fewer<Fewer<Left>> : Fewer<Left>;

/** The levels left inside a list. Only a list of lists costs one. */
type LeftInItem<Item, Left extends Levels> = Item extends readonly unknown[] ? Fewer<Left> : Left;

type Step<Key extends string | number, Style> = Style extends 'dot'
  ? `.${Key}` | (`${Key}` extends `${number}` ? `[${Key}]` : never)
  : `[${Key}]`;

type AnySteps<Style> = Style extends 'dot' ? `${'.' | '['}${string}` : `[${string}]`;

/** What may follow the name of a value: nothing, or the steps to something inside it. */
type Tail<Data, Style, Left extends Levels> =
  | ''
  | (unknown extends Data
      ? AnySteps<Style>
      : Data extends Leaf
        ? never
        : [Left, true] extends [[], IsEndless<Data>]
          ? AnySteps<Style>
          : Data extends readonly unknown[]
            ? ListSteps<Data, Style, Left>
            : KeySteps<Data, KeyOf<Data>, Style, LeftInside<Data, Left>>);

type KeySteps<Data, Key extends KeyOf<Data>, Style, Left extends Levels> = Key extends unknown
  ? `${Step<Key, Style>}${Tail<Data[Key], Style, Left>}`
  : never;

type ItemSteps<Item, Style, Left extends Levels> = Item extends unknown
  ? `${Step<number, Style> | '[]'}${Tail<Item, Style, LeftInItem<Item, Left>>}`
  : never;

type ListSteps<List extends readonly unknown[], Style, Left extends Levels> =
  | KeySteps<List, keyof List & `${number}`, Style, Fewer<Left>>
  | (number extends List['length'] ? ItemSteps<List[number], Style, Left> : never);

/**
 * In a union, the compiler matches each literal against each pattern, such as `a[${number}]`, which
 * takes quadratic time. It passes over a pattern that is in an intersection.
 */
type Unreduced<Name extends string> = Name extends unknown
  ? Record<never, never> extends Record<Name, 1>
    ? Name & Record<never, never>
    : Name
  : never;

type Names<Data, Style, Left extends Levels, Key = KeyOf<Data>> = Style extends unknown
  ? Key extends KeyOf<Data>
    ? Unreduced<`${Key}${Tail<Data[Key], Style, Left>}`>
    : never
  : never;

/**
 * The names of a record's fields, lists and groups, so that a misspelt one does not compile. With
 * `'dot'`, they are also spelt `lines[0].qty` and `lines.0.qty`. Along a part that refers to itself,
 * the first four keys are checked, or as few as two where several fields do.
 *
 * @example
 * const name: FieldName<{ lines: { qty: number }[] }> = 'lines[0][qty]';
 */
export type FieldName<Data, Style extends Notation = 'bracket'> = Data extends unknown
  ? Names<Data, 'bracket' | Style, LeftInside<Data, [1, 1, 1, 1]>>
  : never;
