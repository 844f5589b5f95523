import Ajv07 from 'ajv';
import Ajv04 from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import Ajv2020 from 'ajv/dist/2020.js';
import type { JsonSchemaTarget } from '../../../runtime/json-schema/write-json-schema.js';

// ajv's strict mode does not allow a tuple with optional or rest elements.
const options = {
  strict: true,
  strictTuples: false,
  ownProperties: true,
  addUsedSchema: false,
  code: { optimize: false },
};

const validators = {
  'draft-2020-12': addFormats(new Ajv2020(options)),
  'openapi-3.1': addFormats(new Ajv2020(options)).addKeyword('components'),
  'draft-07': addFormats(new Ajv07(options)),
  // OpenAPI 3.0 has fewer keywords than draft-04. Strict mode rejects the keywords that are removed here.
  'openapi-3.0': ['const', 'patternProperties', 'propertyNames', 'additionalItems'].reduce(
    (ajv, keyword) => ajv.removeKeyword(keyword),
    compileMetaSchema(addFormats(new Ajv04(options)).addKeyword('components')),
  ),
};

/** Compiles the meta-schema of `ajv` now, since it needs the keywords that are removed afterwards. */
function compileMetaSchema<Validator extends { compile(schema: object): unknown }>(ajv: Validator) {
  ajv.compile({});
  return ajv;
}

/** Returns ajv's validator for `schema`. Throws if the meta-schema of `target` or ajv's strict mode rejects it. */
export function compileWithAjv(schema: object, target: JsonSchemaTarget): (value: unknown) => boolean {
  const validate = validators[target].compile(schema);
  return (value) => validate(value);
}
