import type { NodeId } from '../../graph/nodes.js';
import type { GraphBuilder } from '../graph-builder.js';
import type { Keywords } from './schema-document.js';
import type { ValidatorRegistry } from './keyword-validators.js';

/** The state for reading the keywords of one schema, whose values are already validated. */
export interface KeywordContext {
  readonly builder: GraphBuilder;
  readonly validators: ValidatorRegistry;
  readonly keywords: Keywords;
  readonly pointer: string;
  /** Returns the node of the subschema at the path `segments` from this schema. */
  readonly getSubschemaId: (...segments: (string | number)[]) => NodeId;
}

/** Returns the entries of a `keyword` whose value is an object. */
export function getKeywordEntries({ keywords }: KeywordContext, keyword: string): [string, unknown][] {
  return Object.entries(keywords[keyword] ?? {});
}

export function readSubschemas({ keywords, getSubschemaId }: KeywordContext, keyword: string): NodeId[] | undefined {
  return (keywords[keyword] as unknown[] | undefined)?.map((_, index) => getSubschemaId(keyword, index));
}

export function readSubschema({ keywords, getSubschemaId }: KeywordContext, keyword: string): NodeId | undefined {
  return keywords[keyword] === undefined ? undefined : getSubschemaId(keyword);
}

export function readCount({ keywords }: KeywordContext, keyword: string): number | undefined {
  const value = keywords[keyword] as number | undefined;
  // Some tools write the largest 64-bit integer to mean no limit.
  return value === undefined ? value : Math.min(value, Number.MAX_SAFE_INTEGER);
}

export function addIntersection(members: readonly NodeId[], builder: GraphBuilder): NodeId {
  if (members.length > 1) return builder.addNode({ kind: 'intersection', members });
  return members[0] ?? builder.internNode({ kind: 'unknown' });
}
