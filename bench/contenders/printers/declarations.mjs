/**
 * Returns the source that declares `root` as `rootName`, after its recursive types.
 * `createPrinters(print)` returns a printer for each kind of node, and `declare(name, source)` one declaration.
 */
export function printDeclarations(root, rootName, createPrinters, declare) {
  const declarations = new Map();
  const print = (node) => {
    if (!(node.kind in printers)) throw new Error(`This library has no printer for the kind "${node.kind}".`);
    return printers[node.kind](node);
  };
  const printers = {
    reference: ({ name }) => name,
    recursive({ name, body }) {
      declarations.set(name, print(body));
      return name;
    },
    ...createPrinters(print, (name, source) => (declarations.set(name, source), name)),
  };
  declarations.set(rootName, print(root));
  return [...declarations].map(([name, source]) => declare(name, source)).join('\n');
}

export const declareConstant = (name, source) => `const ${name} = ${source};`;

/** Returns `printers[key](node[key])` for each of the keys that is set in `node`. */
export const printConstraints = (node, printers) =>
  Object.keys(printers)
    .filter((key) => node[key] !== undefined)
    .map((key) => printers[key](node[key]));

export const printLiteral = (value) => JSON.stringify(value);
