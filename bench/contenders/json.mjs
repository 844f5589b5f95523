// The source of each contender's module for the rows of workloads/json.mjs, as in requests/index.mjs.
const TYPE = `import { parseJson, stringify } from 'guardsmith';
interface Parcel {
  code: string;
  weight: number;
  sides: number[];
  labels: string[];
}
interface Shipment {
  id: bigint;
  sentAt: Date;
  recipient: string;
  status: 'packed' | 'sent' | 'delivered';
  isInsured: boolean;
  parcels: Parcel[];
  note?: string;
}`;

const SCHEMA = `import * as S from 'sury';
const shipment = S.schema({
  id: S.bigint,
  sentAt: S.date,
  recipient: S.string,
  status: S.union(['packed', 'sent', 'delivered']),
  isInsured: S.boolean,
  parcels: S.array({ code: S.string, weight: S.number, sides: S.array(S.number), labels: S.array(S.string) }),
  note: S.optional(S.string),
});`;

const PROJECTION = `const project = (shipment) => ({
  id: shipment.id.toString(),
  sentAt: shipment.sentAt.toISOString(),
  recipient: shipment.recipient,
  status: shipment.status,
  isInsured: shipment.isInsured,
  parcels: shipment.parcels.map(({ code, weight, sides, labels }) => ({ code, weight, sides, labels })),
  note: shipment.note,
});`;

const [NUMBER, STRING] = [{ type: 'number' }, { type: 'string' }];
const createObjectSchema = (properties) => ({ type: 'object', properties, required: Object.keys(properties) });
const printSerializer = (schema) =>
  `import build from 'fast-json-stringify';\nexport const run = build(${JSON.stringify(schema)});`;

export const jsonContenders = {
  guardsmith: {
    'parse-json': `${TYPE}\nexport const run = (text: string) => parseJson<Shipment>(text);`,
    'parse-json-page': `${TYPE}\nexport const run = (text: string) => parseJson<Shipment[]>(text);`,
    stringify: `${TYPE}\nexport const run = (value: Shipment) => stringify<Shipment>(value);`,
    'stringify-page': `${TYPE}\nexport const run = (value: Shipment[]) => stringify<Shipment[]>(value);`,
  },
  sury: {
    'parse-json': `${SCHEMA}\nexport const run = S.decodeOrThrow(S.jsonString, shipment);`,
    'parse-json-page': `${SCHEMA}\nexport const run = S.decodeOrThrow(S.jsonString, S.array(shipment));`,
    stringify: `${SCHEMA}\nexport const run = S.encodeOrThrow(shipment, S.jsonString);`,
    'stringify-page': `${SCHEMA}\nexport const run = S.encodeOrThrow(S.array(shipment), S.jsonString);`,
  },
  projection: {
    stringify: `${PROJECTION}\nexport const run = (value) => JSON.stringify(project(value));`,
    'stringify-page': `${PROJECTION}\nexport const run = (value) => JSON.stringify(value.map(project));`,
    'stringify-tree': `const project = ({ id, name, children }) => ({ id, name, children: children.map(project) });
export const run = (value) => JSON.stringify(project(value));`,
    'stringify-rows': `const project = ({ id, name, email, balance, isActive, role, nickname }) => ({ id, name, email, balance, isActive, role, nickname });
export const run = (value) => JSON.stringify(value.map(project));`,
  },
  'fast-json-stringify': {
    'stringify-tree': printSerializer(
      createObjectSchema({ id: NUMBER, name: STRING, children: { type: 'array', items: { $ref: '#' } } }),
    ),
    'stringify-rows': printSerializer({
      type: 'array',
      items: createObjectSchema({
        id: NUMBER,
        name: STRING,
        email: STRING,
        balance: NUMBER,
        isActive: { type: 'boolean' },
        role: STRING,
        nickname: { type: ['string', 'null'] },
      }),
    }),
  },
};
