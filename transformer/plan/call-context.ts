import type { Types } from '../typescript/port.js';
import type { Operation } from '../emit/operations.js';
import type { Reader } from '../read/reader.js';
import type { CompileError } from '../diagnostics/catalog.js';
import type { Replacement } from './replacements.js';

/** The state shared by the planners of one file. */
export interface CallContext {
  readonly reader: Reader;
  readonly types: Types;
  readonly fileName: string;
  /** Returns an identifier that the file does not use. */
  readonly makeName: (preferredName: string) => string;
}

/** The replacements for one call, or its compile error. An empty array leaves the call unchanged. */
export type CallPlan = readonly Replacement<Operation>[] | CompileError;
