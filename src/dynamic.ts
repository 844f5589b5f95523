/**
 * Schemas that are created at run time, with no build step.
 *
 * @module guardsmith/dynamic
 */
export { checkTsType, parseTsType } from '../runtime/dynamic/type-text/parse-ts-type.js';
export type { TsTypeOptions } from '../runtime/dynamic/type-text/parse-ts-type.js';
export { fromJsonSchema } from '../runtime/dynamic/json-schema/from-json-schema.js';
export { fromDescription } from '../runtime/dynamic/description/from-description.js';
export type { DescriptionOptions } from '../runtime/dynamic/description/from-description.js';
export { instanceOf } from '../runtime/dynamic/instance-of.js';
