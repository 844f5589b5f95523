/**
 * Type guards, parsers, serializers, schemas and marker types.
 *
 * @module guardsmith
 */
export { isA, typeCheckFor } from './guards.js';
export type { Exact, ExactMark, GuardOptions } from './guards.js';
export { assertIsA, parse, parseAsync, tryParse, tryParseAsync, validate } from './validation.js';
export { encode, parseJson, stringify, tryParseJson } from './json.js';
export type { KeyCase, KeyCaseOptions } from '../runtime/graph/key-case.js';
export type { Json } from './json-type.js';
export type { Codec } from '../runtime/coercion/codec.js';
export { jsonSchemaFor, schemaFor, schemasFor, standardSchemaFor } from './schemas.js';
export { fromCaller } from './from-caller.js';
export type { SchemaOf } from './from-caller.js';
export { reflect } from './reflect.js';
export type { DescribedProperty, DescribedType, TypeDescription } from '../runtime/description/type-description.js';
export { TypeCheckError } from '../runtime/issues/type-check-error.js';
export { fieldErrors } from '../runtime/issues/field-errors.js';
export { formatIssues } from '../runtime/issues/format-issues.js';
export type { RefinementIssue } from '../runtime/checks/refinement-result.js';
export type { ErrorOptions, Issue, IssueFacts, IssueOptions, Locale, Result } from '../runtime/issues/issue.js';
export type { ParseOptions } from '../runtime/coercion/parse-options.js';
export type { JsonSchemaOptions, Schema } from '../runtime/schema/schema.js';
export type { StandardProps, StandardSchema } from '../runtime/schema/standard-schema.js';
export type { Input, Patch } from './derived-types.js';
export type {
  AllowNonFinite,
  Default,
  EncodeWith,
  Fallback,
  InstanceOf,
  Marker,
  MarkerArguments,
  Message,
  Nominal,
  NominalMark,
  ParseWith,
  PropsOf,
  Satisfies,
  SatisfiesAsync,
  SerializedName,
  Split,
  Title,
  ToLowerCase,
  ToUpperCase,
  Trim,
} from './markers.js';
export type * from './constraints.js';
