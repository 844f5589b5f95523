// Types that are common in applications.
import { times } from '../lib/random.mjs';
import * as t from './builders.mjs';

const createText = (maxLength) => t.string({ minLength: 1, maxLength });

export const commentThread = t.recursive('ThreadComment', 3, (self) =>
  t.object({
    id: t.integer(),
    author: t.object({ id: t.integer(), name: t.string() }),
    text: createText(200),
    isEdited: t.optional(t.boolean),
    replies: t.array(self, [0, 4]),
  }),
);

export const filterExpression = t.recursive('Filter', 4, (self) =>
  t.union(
    [
      t.object({ kind: t.literal('equals'), field: t.string(), operand: t.union([t.string(), t.number()]) }),
      t.object({ kind: t.literal('range'), field: t.string(), from: t.number(), to: t.optional(t.number()) }),
      t.object({ kind: t.literal('not'), filter: self }),
      t.object({ kind: t.literal('and'), filters: t.array(self, [2, 4]) }),
      t.object({ kind: t.literal('or'), filters: t.array(self, [2, 4]) }),
    ],
    'kind',
  ),
);

export const auditEvent = t.object({ id: t.integer(), action: t.string(), actor: t.string(), payload: t.json });

const textPart = t.object({ text: t.string() });
const imagePart = t.object({ imageUrl: t.string(), detail: t.optional(t.literal('low', 'high')) });

export const chatRequest = t.object({
  model: t.string(),
  messages: t.array(
    t.object({
      role: t.literal('system', 'user', 'assistant'),
      content: t.union([t.string(), t.array(t.union([textPart, imagePart]), [1, 4])]),
    }),
    [1, 8],
  ),
});

export const inventory = t.object({
  warehouse: t.string(),
  tags: t.set(t.string()),
  prices: t.map(t.number()),
  stock: t.map(t.object({ quantity: t.integer(), shelf: t.string() })),
});

export const user = t.object({
  id: t.number(),
  name: t.string(),
  email: t.string(),
  balance: t.number(),
  isActive: t.boolean,
  role: t.literal('admin', 'member', 'guest'),
  nickname: t.nullable(t.string()),
});

export const team = t.object({ id: t.number(), name: t.string(), owner: user, members: t.array(user, [1, 5]) });

const COLUMN_TYPES = [t.string(), t.number(), t.boolean, t.nullable(t.string()), t.literal('low', 'medium', 'high')];

const createColumns = (prefix, count) =>
  t.object(Object.fromEntries(times(count, (index) => [prefix + index, COLUMN_TYPES[index % COLUMN_TYPES.length]])));

// `JSON.parse` stores an object of this many keys as a hash table, which slows every library down.
export const wideRow = createColumns('column', 600);

export const largeDocument = t.object(
  Object.fromEntries(times(30, (index) => [`section${index}`, createColumns(`section${index}Field`, 19)])),
);

const image = t.object({
  id: t.number(),
  created: t.date,
  title: createText(100),
  type: t.literal('jpg', 'png'),
  size: t.number(),
  url: t.string({ format: 'url' }),
});

/** The fields and limits of the product in open-circle/schema-benchmarks. */
export const product = t.object({
  id: t.number(),
  created: t.date,
  title: createText(100),
  brand: createText(30),
  description: createText(500),
  price: t.number({ minimum: 1, maximum: 10_000 }),
  discount: t.nullable(t.number({ minimum: 1, maximum: 100 })),
  quantity: t.number({ minimum: 1, maximum: 10 }),
  tags: t.array(createText(30), [2, 6]),
  images: t.array(image, [1, 4]),
  ratings: t.array(
    t.object({
      id: t.number(),
      stars: t.number({ minimum: 1, maximum: 5 }),
      title: createText(100),
      text: createText(1000),
      images: t.array(image, [0, 2]),
    }),
    [1, 3],
  ),
});

export const categoryTree = t.recursive('Category', 4, (self) =>
  t.object({ id: t.number(), name: t.string(), children: t.array(self, [1, 3]) }),
);

export const userPage = t.array(user, [80, 120]);
