// Counts the types that the checker creates while the transformer visits the files that have no calls.
import { readFileSync } from 'node:fs';
import { createProgram, loadTransformer, ts } from '../lib/compiler.mjs';

const { files } = JSON.parse(readFileSync(0, 'utf8'));
const program = createProgram(files);
const plain = files.map((name) => program.getSourceFile(name)).filter(({ text }) => !text.includes('guardsmith'));

function countCreatedTypes(action) {
  const before = program.getTypeCount();
  action();
  return program.getTypeCount() - before;
}

const transformer = loadTransformer('guardsmith')(program, {}, { ts });
const transforming = countCreatedTypes(() => ts.transform(plain, [transformer], program.getCompilerOptions()));
const checking = countCreatedTypes(() => plain.forEach((file) => program.getSemanticDiagnostics(file)));
console.log(JSON.stringify({ files: plain.length, transforming, checking }));
