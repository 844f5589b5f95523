// The measured operations. Every section that uses workloads runs each entry.
//
// A contender has `imports` and `create(typeName, workload)`, which returns the source of a function of one value.
// `isValid` converts that function's result to a boolean. If the result is a new object, `isValid` must also store it
// outside the function, or the engine may skip the allocation. `supports(workload)` limits a contender to some
// workloads.
import { estree } from '../workloads/estree.mjs';
import { flat } from '../workloads/flat.mjs';
import { failingWorkloads, workloads } from '../workloads/index.mjs';
import { webhook } from '../workloads/webhook.mjs';

const TYPES = `import type * as types from './types.js';`;
const TYPIA = `import typia from 'typia';\n${TYPES}`;
const ZOD = `import * as z from 'zod';\nimport * as schemas from './zod-schemas.js';`;
const isTrue = (result) => result === true;

const sink = { result: undefined };
const retainResult = (result) => (sink.result = result);

const is = {
  name: 'is',
  title: "typia's `is`",
  workloads,
  getTargets: (workload) => ({ speed: 0.95, size: 0.8, runtime: 1500, emit: 1, ...workload.targets }),
  contenders: {
    guardsmith: {
      imports: `import { typeCheckFor } from 'guardsmith';\n${TYPES}`,
      create: (type, workload) => `typeCheckFor<types.${type}>(${workload?.exact ? '{ exact: true }' : ''})`,
      isValid: isTrue,
    },
    typia: {
      imports: TYPIA,
      create: (type, workload) => `typia.${workload?.exact ? 'createEquals' : 'createIs'}<types.${type}>()`,
      isValid: isTrue,
    },
    zod: {
      // The derived schemas ignore `exact` and JSDoc tags.
      supports: (workload) => !workload.exact && !workload.hasTags,
      // zod's fastest path: a compiled schema, and a boolean result instead of a copy.
      imports: `${ZOD}\nconst createGuard = (schema) => (value) => z.validate(schema, value);`,
      create: (type) => `createGuard(z.compile(schemas.${type}))`,
      isValid: isTrue,
    },
    ajv: {
      supports: (workload) => workload.jsonSchema !== undefined,
      imports: `import Ajv from 'ajv';`,
      create: (_, workload) => `new Ajv().compile(${JSON.stringify(workload.jsonSchema)})`,
      isValid: isTrue,
    },
    plain: {
      supports: (workload) => workload.plainGuard !== undefined,
      imports: '',
      create: (_, workload) => String(workload.plainGuard),
      isValid: isTrue,
    },
  },
};

const validate = {
  name: 'validate',
  title: "typia's `validate`, on valid values",
  // On a valid value this runs the same guard as the `is` operation.
  launchCount: 1,
  workloads: [flat, webhook, estree].map((workload) => ({ ...workload, onlyValid: true })),
  getTargets: (workload) => ({ speed: +(is.getTargets(workload).speed * 0.85).toFixed(2), size: 0.25, runtime: 1e4 }),
  contenders: {
    guardsmith: {
      imports: `import { validate } from 'guardsmith';\n${TYPES}`,
      create: (type) => `(value: unknown) => validate<types.${type}>(value)`,
      isValid: (result) => result.ok,
    },
    typia: {
      imports: TYPIA,
      create: (type) => `typia.createValidate<types.${type}>()`,
      isValid: (result) => result.success,
    },
    'typia-is': is.contenders.typia,
  },
};

const failing = {
  name: 'failing',
  title: "typia's `validate`, on values with one issue",
  workloads: failingWorkloads,
  getTargets: () => ({}),
  contenders: {
    guardsmith: { ...validate.contenders.guardsmith, isValid: (result) => retainResult(result).ok },
    typia: { ...validate.contenders.typia, isValid: (result) => retainResult(result).success },
    zod: {
      // zod builds its error only when `error` is read.
      imports: `${ZOD}\nconst createIssueLister = (schema) => (value) => schema.safeParse(value).error?.issues;`,
      create: (type) => `createIssueLister(schemas.${type})`,
      isValid: (result) => retainResult(result) === undefined,
    },
  },
};

/** Returns a contender for a parser that throws on an invalid value. All parsers get the same `try` wrapper. */
const createParserContender = (imports, create, parameter = 'value') => ({
  imports,
  create: (type) => `(${parameter}) => { try { return ${create(type)}; } catch { return undefined; } }`,
  isValid: (result) => retainResult(result) !== undefined,
});

const parse = {
  name: 'parse',
  title: "typia's `misc.assertClone`",
  workloads: [flat],
  getTargets: () => ({ speed: 1, overPeers: { zod: 5 } }),
  contenders: {
    guardsmith: createParserContender(
      `import { parse } from 'guardsmith';\n${TYPES}`,
      (type) => `parse<types.${type}>(value)`,
      'value: unknown',
    ),
    typia: createParserContender(
      `${TYPIA}\nconst clone = typia.misc.createAssertClone<types.${flat.type}>();`,
      () => 'clone(value)',
      'value: unknown',
    ),
    zod: createParserContender(ZOD, (type) => `schemas.${type}.parse(value)`),
    'zod-compiled': createParserContender(
      `${ZOD}\nconst compiled = z.compile(schemas.${flat.type});`,
      () => 'compiled.parse(value)',
    ),
  },
};

const DYNAMIC = `import * as dynamic from 'guardsmith/dynamic';`;

const dynamic = {
  name: 'dynamic',
  title: "typia's `is`, for schemas made at run time",
  // The ratios exceed their target by far more than the variance between launches.
  launchCount: 1,
  workloads: workloads.filter(is.contenders.zod.supports),
  getTargets: () => ({ overPeers: { 'zod-jitless': 1 } }),
  contenders: {
    // All dynamic sources produce the same kind of graph, and only a description can represent every workload's types.
    guardsmith: {
      imports: `import { reflect } from 'guardsmith';\n${DYNAMIC}\n${TYPES}`,
      create: (type) => `dynamic.fromDescription(reflect<types.${type}>()).is`,
      isValid: isTrue,
    },
    typia: is.contenders.typia,
    'zod-jitless': {
      // zod reads this setting when a schema is created.
      imports: `import * as z from 'zod';
z.config({ jitless: true });
const schemas = await import('./zod-schemas.js');
const createGuard = (schema) => (value) => z.validate(schema, value);`,
      create: (type) => `createGuard(schemas.${type})`,
      isValid: isTrue,
    },
    'guardsmith-json': {
      supports: (workload) => workload.jsonSchema !== undefined,
      imports: DYNAMIC,
      create: (_, workload) => `dynamic.fromJsonSchema(${JSON.stringify(workload.jsonSchema)}).is`,
      isValid: isTrue,
    },
  },
};

export const operations = [is, validate, failing, parse, dynamic];
