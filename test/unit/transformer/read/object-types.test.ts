import type { ObjectNode } from '../../../../runtime/graph/nodes.js';
import { DERIVED_DECLARATIONS, TYPES_BY_PASS_THROUGH } from '../../support/derived-types.js';
import { buildGraphs } from '../../support/graphs.js';

const cases = Object.entries(TYPES_BY_PASS_THROUGH).flatMap(([passThrough, types]) =>
  types.map((type) => [type, passThrough] as const),
);

let graphs: ReturnType<typeof buildGraphs>;
beforeAll(() => void (graphs = buildGraphs(Object.values(TYPES_BY_PASS_THROUGH).flat(), DERIVED_DECLARATIONS)));
const getObjectNode = (type: string) => graphs.get(type)!.find((node): node is ObjectNode => node.kind === 'object')!;

test.each(cases)('%s has the pass-through mode %s', (type, passThrough) =>
  expect(getObjectNode(type).passThrough ?? 'none').toBe(passThrough),
);

test('error types are detected through bases, intersections and mapped types', () => {
  expect(cases.map(([type]) => type).filter((type) => getObjectNode(type).isError)).toEqual([
    'Error',
    'Gone',
    'Traced',
    'Error & { code: string }',
    "Omit<Gone, 'status'>",
  ]);
});

test('private keys are distinguished from unchecked ones', () => {
  const declarations = 'class A { private a = 1; protected b = 1; #c = 1;\n/** @unchecked */ d = 1 }';
  const [node] = buildGraphs(['A & { e: 1 }'], declarations).get('A & { e: 1 }')!;
  expect(node).toMatchObject({ unreadKeys: ['a', 'b', '#c', 'd'], privateKeys: ['a', 'b', '#c'] });
});

test('a request class ignores the initializers of properties that a mapped type made optional', () => {
  const [node] = buildGraphs(['PatchDto'], DERIVED_DECLARATIONS, 'request').get('PatchDto')!;
  const { properties } = node as ObjectNode;
  expect(properties.map(({ key, ignoresInitializer }) => [key, ignoresInitializer])).toEqual([
    ['isPublic', true],
    ['count', true],
    ['own', undefined],
  ]);
});
