import type { SingletonNode } from '../../../runtime/graph/nodes.js';
import {
  createAnd,
  createBinary,
  createCall,
  FALSE,
  createTypeofTest,
  createMember,
  createNot,
  createOr,
  createReturn,
  createLiteral,
  createIf,
  type Expression,
  type Statement,
} from '../syntax-tree.js';
import { emitLiteralValue } from './literal-tests.js';

export interface TagBranch {
  readonly tags: readonly SingletonNode[];
  readonly result: Expression;
}

interface StringBranch {
  readonly text: string;
  readonly result: Expression;
}

/** Up to this many tags are compared sequentially. */
const MAX_COMPARISONS = 6;

/** Emits statements that return the result of the branch that matches the variable `tag`, or `false`. */
export function emitTagDispatch(tag: Expression, branches: readonly TagBranch[]): Statement[] {
  const isString = (literal: SingletonNode): boolean => literal.type === 'string';
  const stringBranches = branches.flatMap(({ tags, result }) =>
    tags.flatMap((literal) => (literal.kind === 'literal' && isString(literal) ? { text: literal.text, result } : [])),
  );
  if (stringBranches.length <= MAX_COMPARISONS) return emitSequentialComparisons(tag, branches);

  // Engines compare strings sequentially in a switch, but use a jump table for a small integer such as a length.
  const others = branches
    .map(({ tags, result }) => ({ tags: tags.filter((literal) => !isString(literal)), result }))
    .filter(({ tags }) => tags.length > 0);
  const nonStringDispatch = emitSequentialComparisons(tag, others);
  const isNotString = createNot(createTypeofTest(tag, 'string'));
  return [
    ...nonStringDispatch.map((then): Statement => ({ kind: 'if', test: isNotString, then })),
    ...emitSwitch(
      createMember(tag, 'length'),
      groupBranches(stringBranches, ({ text }) => text.length),
      tag,
    ),
  ];
}

function emitSequentialComparisons(tag: Expression, branches: readonly TagBranch[]): Statement[] {
  if (branches.flatMap(({ tags }) => tags).length > MAX_COMPARISONS) {
    const cases = branches.map(({ tags, result }) => ({
      labels: tags.map(emitLiteralValue),
      body: [createReturn(result)],
    }));
    return [{ kind: 'switch', subject: tag, cases }, createReturn(FALSE)];
  }
  const emitMatch = ({ tags }: TagBranch): Expression =>
    createOr(tags.map((literal) => createBinary(tag, '===', emitLiteralValue(literal))));
  const last = branches[branches.length - 1];
  return [
    ...branches.slice(0, -1).flatMap((branch) => createIf(emitMatch(branch), createReturn(branch.result))),
    createReturn(last ? createAnd([emitMatch(last), last.result]) : FALSE),
  ];
}

function emitSwitch(input: Expression, groups: ReadonlyMap<number, StringBranch[]>, tag: Expression): Statement[] {
  if (groups.size === 1) return [...groups.values()].flatMap((group) => emitEqualLengthDispatch(group, tag));
  const cases = [...groups]
    .sort(([a], [b]) => a - b)
    .map(([label, group]) => ({ labels: [createLiteral(label)], body: emitEqualLengthDispatch(group, tag) }));
  return [{ kind: 'switch', subject: input, cases }, createReturn(FALSE)];
}

/** Dispatches among strings of one length by the character position with the most distinct values. */
function emitEqualLengthDispatch(stringBranches: readonly StringBranch[], tag: Expression): Statement[] {
  if (stringBranches.length <= MAX_COMPARISONS) {
    const branches = stringBranches.map(({ text, result }): TagBranch => ({
      tags: [{ kind: 'literal', type: 'string', text }],
      result,
    }));
    return emitSequentialComparisons(tag, branches);
  }
  let best = { position: 0, groups: new Map<number, StringBranch[]>() };
  for (let position = 0; position < (stringBranches[0]?.text.length ?? 0); position++) {
    const groups = groupBranches(stringBranches, ({ text }) => text.charCodeAt(position));
    if (groups.size > best.groups.size) best = { position, groups };
  }
  return emitSwitch(createCall(createMember(tag, 'charCodeAt'), createLiteral(best.position)), best.groups, tag);
}

function groupBranches(
  stringBranches: readonly StringBranch[],
  getGroupKey: (branch: StringBranch) => number,
): Map<number, StringBranch[]> {
  const groups = new Map<number, StringBranch[]>();
  for (const branch of stringBranches) {
    const group = groups.get(getGroupKey(branch)) ?? [];
    groups.set(getGroupKey(branch), group);
    group.push(branch);
  }
  return groups;
}
