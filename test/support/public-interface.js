import ts from 'typescript';

const printer = ts.createPrinter({ removeComments: true });
const print = (node) => printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile());

/**
 * The declarations that some entries export, and all that these name, as text. Interfaces are
 * flattened and everything is sorted, so the text does not depend on which file holds what.
 */
export function publicInterface(entries) {
  const program = ts.createProgram(entries, { types: [] });
  const checker = program.getTypeChecker();
  const resolve = (symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const isOurs = (node) => !node.getSourceFile().fileName.includes('node_modules');
  const symbols = new Set();

  function follow(node) {
    const name = node.typeName ?? node.exprName;
    const symbol = name && resolve(checker.getSymbolAtLocation(name));
    const isDeclared = symbol?.declarations?.every(
      (at) => isOurs(at) && ts.isSourceFile(at.parent),
    );
    if (isDeclared) symbols.add(symbol);
    ts.forEachChild(node, follow);
  }

  function show(node) {
    follow(node);
    return print(node);
  }

  function describe(symbol) {
    const type = checker.getDeclaredTypeOfSymbol(symbol);
    const isInterface = symbol.flags & ts.SymbolFlags.Type && type.isClassOrInterface();
    if (!isInterface || type.isClass()) return symbol.declarations.map(show).join('\n');
    const members = [
      ...type.getProperties().flatMap(({ declarations = [] }) => declarations),
      ...type.getCallSignatures().map(({ declaration }) => declaration),
    ];
    const lines = members.filter(isOurs).map((member) => show(member).replace(/^/gm, '    '));
    for (const property of type.getProperties().filter(({ declarations }) => !declarations)) {
      lines.push(
        `    ${property.name}: ${checker.typeToString(checker.getTypeOfSymbol(property))};`,
      );
    }
    const inherited = members.filter((member) => !isOurs(member));
    const bases = new Set(inherited.map(({ parent }) => `    ...${parent.name.text}`));
    const parameters = symbol.declarations[0].typeParameters?.map(show).join(', ');
    const head = `interface ${symbol.name}${parameters ? `<${parameters}>` : ''} {`;
    return [head, ...[...bases, ...new Set(lines)].sort(), '}'].join('\n');
  }

  const exports = entries.map((entry) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(entry));
    const exported = module ? checker.getExportsOfModule(module) : [];
    for (const symbol of exported) symbols.add(resolve(symbol));
    return [`// ${entry}`, ...exported.map(({ name }) => `export ${name}`).sort()].join('\n');
  });
  // Describing a symbol adds those that it names to the set.
  const descriptions = [];
  for (const symbol of symbols) descriptions.push(describe(symbol));
  return `${[...exports, ...descriptions.sort()].join('\n\n')}\n`;
}
