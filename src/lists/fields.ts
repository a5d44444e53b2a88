// The names that a type of data gives a form. Data of no known type takes any name.
import type { FieldName, Leaf } from '../data/field-name.ts';

type IsLoose<Data> = unknown extends Data ? true : string extends keyof Data ? true : false;

/** The name of a field of some data, in either notation. */
export type NameOf<Data> = IsLoose<Data> extends true ? string : FieldName<Data, 'dot'>;

/** A field of a row. Its id is one though the schema leaves it out. */
export type RowField<Row> = Row extends Leaf ? never : NameOf<Row> | 'id';

type Child<Value, Key> = Value extends readonly (infer Item)[]
  ? Item
  : Key extends keyof Value
    ? Value[Key]
    : never;

type Dotted<Name> = Name extends `${infer Head}[${infer Key}]${infer Tail}`
  ? Dotted<`${Head}.${Key}${Tail}`>
  : Name;

type At<Value, Path> = Path extends `${infer Key}.${infer Rest}`
  ? At<Child<Value, Key>, Rest>
  : Child<Value, Path>;

type ItemOf<Value> = Value extends readonly (infer Item)[] ? Item : never;

/** A row of the list that has this name. */
export type RowOf<Data, Name> =
  IsLoose<Data> extends true ? Record<string, unknown> : ItemOf<At<Data, Dotted<Name>>>;

/** A name, if it is that of a list in some data. */
export type ListName<Data, Name> = Name & ([RowOf<Data, Name>] extends [never] ? never : unknown);

/** Some of the fields of some data, and its id. A form takes text for any of them, and `null` for none. */
export type Values<Data> =
  IsLoose<Data> extends true
    ? unknown
    : Data extends Leaf
      ? Data | string | null
      : Data extends readonly (infer Item)[]
        ? readonly Values<Item>[] | null
        : {
            [Key in keyof Data | 'id']?: Key extends keyof Data
              ? Values<Data[Key]> | null
              : unknown;
          };

/** A JSON Merge Patch of some data: `null` removes a key, and an array is whole. */
export type Patch<Data> = unknown extends Data
  ? unknown
  : Data extends Leaf | readonly unknown[]
    ? Data
    : { [Key in keyof Data]?: Patch<Data[Key]> | null };
