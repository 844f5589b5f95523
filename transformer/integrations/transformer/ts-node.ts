import type ts from 'typescript';
import type { ProgramSource } from '../../project/create-transformer.js';
import { getProgramIfCurrent } from '../../project/stale-program.js';

/** The documented `process` key of the ts-node instance. */
const TS_NODE = Symbol.for('ts-node.register.instance');

/** Under ts-node, discards `program` once a file changes on disk, as happens with `mocha --watch`. */
export function toTsNodeProgramSource(program: ts.Program): ProgramSource {
  return TS_NODE in process ? () => getProgramIfCurrent(program) : program;
}
