// The names that the warnings know, against the types and the source that give them their meaning.
import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import * as known from '../../src/development/checks/known-names.ts';

const setOf = (list) => new Set(known.namesIn(list));
const sourceOf = (file) => readFileSync(`src/${file}`, 'utf8');

const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
// The replacements for other libraries and for `FormData` keep their interfaces.
const entries = Object.entries(exports).flatMap(([key, target]) =>
  /compat|polyfill/.test(key) ? [] : (target.import ?? []),
);
const program = ts.createProgram(
  entries.map(({ types }) => types),
  { strict: true, types: [] },
);
const checker = program.getTypeChecker();

const resolved = (symbol) =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
const exportsOf = ({ types }) =>
  checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(types)));
const typesNamed = (pattern) =>
  entries
    .flatMap(exportsOf)
    .filter(({ name }) => pattern.test(name))
    .map((symbol) => checker.getDeclaredTypeOfSymbol(resolved(symbol)));

const propertiesOf = (type) =>
  (type.isUnion() ? type.types : [type])
    .filter(({ flags }) => flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))
    .flatMap((each) => each.getProperties());
const namesOf = (properties) => new Set(properties.map(({ name }) => name));

/** The types of the parameters named `options`. An overload may add to those that are exported. */
const parameterTypes = entries
  .flatMap(exportsOf)
  .flatMap((symbol) => checker.getTypeOfSymbol(resolved(symbol)).getCallSignatures())
  .flatMap(({ parameters }) => parameters.filter(({ name }) => name === 'options'))
  .map((parameter) => checker.getTypeOfSymbol(parameter));

const options = [...typesNamed(/Options$/), ...parameterTypes].flatMap(propertiesOf);
const nestedIn = (option) =>
  options
    .filter(({ name }) => name === option)
    .flatMap((property) => propertiesOf(checker.getTypeOfSymbol(property)));

test('the options are those of the types', () => {
  const nested = Object.keys(known.NESTED_OPTIONS).filter(
    (name) => known.NESTED_OPTIONS[name] === known.OPTIONS,
  );
  expect(setOf(known.OPTIONS)).toEqual(namesOf([...options, ...nested.flatMap(nestedIn)]));
});

test.each(['limits', 'messages'])('the names in %s are those of its type', (option) => {
  expect(setOf(known.NESTED_OPTIONS[option])).toEqual(namesOf(nestedIn(option)));
});

// formwire/lite refuses an unknown option itself, in every build.
const warned = entries.filter((entry) => !entry.default.includes('/lite/'));

test.each(warned)('in development, $default checks each function’s options', async (entry) => {
  const [wrapped, plain] = await Promise.all(
    [entry.development ?? entry.default, entry.default].map((file) => import(resolve(file))),
  );
  const takesOptions = (symbol) => {
    const type = checker.getTypeOfSymbol(resolved(symbol));
    return [...type.getCallSignatures(), ...type.getConstructSignatures()].some((signature) =>
      /Options|Configuration/.test(checker.signatureToString(signature)),
    );
  };
  const names = Object.keys(plain).sort();
  const expected = namesOf(exportsOf(entry).filter(takesOptions));
  expect(Object.keys(wrapped).sort()).toEqual(names);
  expect(new Set(names.filter((name) => wrapped[name] !== plain[name]))).toEqual(expected);
});

test('the marks are those that the source reads', async () => {
  const { ACTIONS } = await import('../../src/rows/markup.ts');
  const code = readdirSync('src', { recursive: true })
    .filter((file) =>
      /^(auto|connect|evidence|form|guard|library|rows|state|submit|widgets)\W.*\.ts$/.test(file),
    )
    .map((file) => sourceOf(file).replace(/\/\*.*?\*\/|^\s*\/\/[^\n]*/gms, ''))
    .join('\n');
  const read = [
    ...code.match(/\bdata(-[a-z]+)+(?![-\w.])/g),
    ...[...code.matchAll(/dataset\.(\w+)/g)].map(
      ([, name]) => `data-${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`,
    ),
    ...ACTIONS.map((action) => `data-rows-${action}`),
  ];
  const written = /^data-(state|dirty|draft|formwire-notice|part|word)$/;
  const ofOtherLibraries =
    /^data-(ajax|disable|disable-with|remote|valmsg-for|(turbo|hx|up)(-.*)?)$/;
  const marks = read.filter((name) => !written.test(name) && !ofOtherLibraries.test(name));
  expect(new Set(Object.keys(known.MARKS))).toEqual(new Set(marks));
});

test.each([
  ['FORMWIRE_WORDS', 'auto/forms.ts', /^const WORDS.*/ms, /(?:^ {2}\[|includes\()'(\w+)'/gm],
  [
    'PERSIST_VALUES',
    'state/secrets/secrets.ts',
    /^const OFF.*?^const ON[^\n]*/ms,
    /['=](\w+)['\]]/g,
  ],
  ['VALUE_TYPES', 'data/text/value-types.ts', /^const PARSERS.*/ms, /'(\w+)'/g],
])('%s are those of %s', (list, file, declaration, word) => {
  const words = [...sourceOf(file).match(declaration)[0].matchAll(word)].map(([, each]) => each);
  expect(setOf(known[list])).toEqual(new Set(words));
});
