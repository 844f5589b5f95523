// Validators for the JSON Schema keywords that have no TypeScript equivalent. Each is a `keyword` constraint in the
// graph.
import type { Constraint, KeywordValidator } from '../../graph/constraints.js';
import type { NodeId } from '../../graph/nodes.js';
import type { GraphBuilder } from '../graph-builder.js';

/** A subschema that a validator evaluates. */
export interface SubschemaMatcher {
  readonly matches: (value: unknown) => boolean;
  /** Returns the first issue of an invalid `value` as ` (message)`, or `''`. */
  readonly explainMismatch: (value: unknown) => string;
}

export interface ValidatorDefinition {
  readonly keyword: string;
  readonly pointer: string;
  readonly limit?: number;
  readonly subschemas: readonly NodeId[];
  readonly isValid: (value: unknown, subschemas: readonly SubschemaMatcher[]) => boolean;
  /** Returns the text that follows "expected" in the issue of an invalid `value`. */
  readonly describeExpected: (value: unknown, subschemas: readonly SubschemaMatcher[]) => string;
  /**
   * Returns an equivalent node without this validator, for when a subschema references it. This may multiply the size
   * of the graph.
   */
  readonly expandToNode?: () => NodeId;
  /**
   * For `oneOf`: the node of its sibling keywords. The validator is redundant if no value of that node matches two
   * subschemas.
   */
  readonly siblingsId?: NodeId;
}

export interface ValidatorRegistry {
  /** The validators, by the id of their unnormalized node. */
  readonly byNode: Map<NodeId, ValidatorDefinition>;
  /** The matchers of each validator's subschemas, by the same id. They are set after the graph is built. */
  readonly matchers: Map<NodeId, readonly SubschemaMatcher[]>;
  /** Adds a node for the values that match `base`, by default any value, and pass `validator`. */
  readonly addValidator: (validator: ValidatorDefinition, base?: NodeId) => NodeId;
  /** Rejects `undefined`, since in JSON a key with that value is absent. */
  readonly definedConstraint: Constraint;
}

export function createValidatorRegistry(builder: GraphBuilder): ValidatorRegistry {
  const byNode = new Map<NodeId, ValidatorDefinition>();
  const matchers = new Map<NodeId, readonly SubschemaMatcher[]>();
  const createConstraint = (keyword: string, validator: KeywordValidator, limit?: number): Constraint => ({
    name: 'keyword',
    keyword,
    limit,
    validator: { module: String(builder.values.push(validator) - 1), path: [keyword] },
  });

  return {
    byNode,
    matchers,
    addValidator(validator, base = builder.internNode({ kind: 'unknown' })) {
      const getMatchers = (): readonly SubschemaMatcher[] => matchers.get(id) as readonly SubschemaMatcher[];
      const bound: KeywordValidator = {
        test: (value) => validator.isValid(value, getMatchers()),
        describeRequirement: (value) => validator.describeExpected(value, getMatchers()),
      };
      const id = builder.addNode({
        kind: 'refined',
        base,
        constraints: [createConstraint(validator.keyword, bound, validator.limit)],
      });
      byNode.set(id, validator);
      return id;
    },
    definedConstraint: createConstraint('required', {
      test: (value) => value !== undefined,
      describeRequirement: () => 'a value',
    }),
  };
}
