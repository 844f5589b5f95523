import { hasOwn, isDictionary } from '../../checks/objects.js';
import { truncateText } from '../../issues/message-text.js';

// Every runtime has `URL`, but this project's tsconfig includes neither the DOM's nor Node's declarations. It is used
// only to resolve URIs.
declare const URL: new (uri: string, base: string) => { readonly href: string };

export type Keywords = Readonly<Record<string, unknown>>;

/** A schema and its location in the document. */
export interface SchemaLocation {
  readonly schema: unknown;
  readonly pointer: string;
  /** The base URI of its references. */
  readonly base: string;
  /** Whether it or an enclosing schema has `$schema`. */
  readonly declaresDraft: boolean;
}

export interface SchemaDocument {
  readonly root: SchemaLocation;
  /** The draft that `$schema` names, such as `draft-07`. */
  readonly dialect: string | undefined;
  /** Returns the keywords of a schema, without those of other dialects. */
  readonly getDialectKeywords: (location: SchemaLocation) => Keywords;
  /** Like `getDialectKeywords`, but also without the siblings of `$ref` in drafts that ignore them. */
  readonly getEffectiveKeywords: (location: SchemaLocation) => Keywords;
  readonly getChild: (location: SchemaLocation, ...segments: (string | number)[]) => SchemaLocation;
  readonly resolveReference: (location: SchemaLocation, reference: string) => SchemaLocation;
}

/** Throws a `TypeError` that has the invalid `keyword`, and the JSON `pointer` of the schema that contains it. */
export function throwSchemaError(pointer: string, keyword: string | undefined, problem: string): never {
  const subject = keyword === undefined ? 'the JSON Schema' : `"${keyword}" in the JSON Schema`;
  const error = new TypeError(`guardsmith: ${subject} at ${truncateText(JSON.stringify(pointer), 200)} ${problem}.`);
  throw Object.assign(error, { keyword, pointer });
}

const DRAFT = /^https?:\/\/json-schema\.org\/(draft-0[467]|draft\/2019-09|draft\/2020-12)\/schema#?$/;
const OPENAPI_DIALECT = /^https:\/\/spec\.openapis\.org\/oas\/3\.\d\/dialect\//;
const KEYWORDS_SINCE_2019 =
  'prefixItems dependentRequired dependentSchemas minContains maxContains unevaluatedItems unevaluatedProperties';
/** The values of these keywords are data, in which `$id` has no meaning. */
const DATA_KEYWORDS = ['const', 'enum', 'default', 'examples', 'example'];
/** The values of these keywords map arbitrary names to schemas. */
const NAMING_KEYWORDS = [
  'properties',
  'patternProperties',
  'dependentSchemas',
  'dependencies',
  '$defs',
  'definitions',
  'schemas',
];

export function openDocument(schema: unknown): SchemaDocument {
  const dialect = isDictionary(schema) ? readDraft(schema as Keywords, '#') : undefined;
  const isBefore2019 = dialect?.startsWith('draft-') === true;
  const locationsByUri = new Map<string, SchemaLocation>();

  function resolveUri(
    reference: string,
    { base, pointer }: SchemaLocation,
    keyword: string,
  ): [address: string, fragment: string] {
    const [path = '', ...fragment] = reference.split('#');
    try {
      return [path === '' ? base : new URL(path, base).href, decodeURIComponent(fragment.join('#'))];
    } catch {
      return throwSchemaError(pointer, keyword, 'is not a valid URI reference');
    }
  }

  function getSchemaId({ schema: value }: SchemaLocation): string | undefined {
    const keywords = isDictionary(value) ? (value as Keywords) : {};
    const id =
      isBefore2019 && keywords.$ref !== undefined ? undefined : keywords[dialect === 'draft-04' ? 'id' : '$id'];
    return typeof id === 'string' ? id : undefined;
  }

  function applyScope(location: SchemaLocation): SchemaLocation {
    const id = getSchemaId(location);
    const declaresDraft =
      location.declaresDraft || typeof (location.schema as Keywords | undefined)?.$schema === 'string';
    return { ...location, declaresDraft, base: id === undefined ? location.base : resolveUri(id, location, '$id')[0] };
  }

  function getChild(location: SchemaLocation, ...segments: (string | number)[]): SchemaLocation {
    const inner = segments.reduce((parent, segment) => (parent as Keywords)[segment], location.schema);
    const path = segments.map((segment) => `/${String(segment).replace(/~/g, '~0').replace(/\//g, '~1')}`).join('');
    return applyScope({ ...location, schema: inner, pointer: location.pointer + path });
  }

  function registerLocation(uri: string, location: SchemaLocation): void {
    if (!locationsByUri.has(uri)) locationsByUri.set(uri, location);
  }

  const root = applyScope({ schema, pointer: '#', base: 'local:/schema', declaresDraft: false });
  registerLocation(`${root.base}#`, root);
  const seen = new Set<unknown>();
  const locations = [root];
  // The loop also visits the locations that are appended while it runs.
  for (const location of locations) {
    if (Object(location.schema) !== location.schema || seen.has(location.schema)) continue;
    seen.add(location.schema);
    const keywords = location.schema as Keywords;
    const id = getSchemaId(location);
    if (id !== undefined) registerLocation(`${location.base}#${resolveUri(id, location, '$id')[1]}`, location);
    for (const anchor of [keywords.$anchor, keywords.$dynamicAnchor])
      if (typeof anchor === 'string') registerLocation(`${location.base}#${anchor}`, location);
    for (const [keyword, value] of Object.entries(keywords)) {
      if (Object(value) !== value || DATA_KEYWORDS.includes(keyword)) continue;
      if (!NAMING_KEYWORDS.includes(keyword)) locations.push(getChild(location, keyword));
      else for (const name of Object.keys(value as Keywords)) locations.push(getChild(location, keyword, name));
    }
  }

  function resolveReference(from: SchemaLocation, reference: string): SchemaLocation {
    const [uri, fragment] = resolveUri(reference, from, '$ref');
    const throwUnresolved = (reason: string): never =>
      throwSchemaError(from.pointer, '$ref', `references ${truncateText(JSON.stringify(reference), 200)}, ${reason}`);
    const resource =
      locationsByUri.get(`${uri}#`) ??
      throwUnresolved('which is outside this schema. Remote schemas are not fetched: add it to "$defs"');
    if (!fragment.startsWith('/'))
      return locationsByUri.get(`${uri}#${fragment}`) ?? throwUnresolved('but there is no such anchor');
    const segments = fragment.split('/').slice(1);
    return segments.reduce((location, escaped) => {
      const segment = escaped.replace(/~1/g, '/').replace(/~0/g, '~');
      const hasSegment = Object(location.schema) === location.schema && hasOwn(location.schema as object, segment);
      return hasSegment ? getChild(location, segment) : throwUnresolved('which does not exist');
    }, resource);
  }

  function getDialectKeywords({ schema: value, pointer, declaresDraft }: SchemaLocation): Keywords {
    const keywords = value as Keywords;
    const declaredDraft = readDraft(keywords, pointer);
    if (declaredDraft !== undefined && declaredDraft.startsWith('draft-') !== isBefore2019)
      throwSchemaError(pointer, '$schema', 'names a different draft than the root. Use one draft throughout');
    if (!declaresDraft) return keywords;
    // `nullable` belongs to OpenAPI 3.0, which has no `$schema`.
    const foreignKeywords = ['nullable', ...(isBefore2019 ? KEYWORDS_SINCE_2019.split(' ') : [])];
    return Object.fromEntries(Object.entries(keywords).filter(([keyword]) => !foreignKeywords.includes(keyword)));
  }

  function getEffectiveKeywords(location: SchemaLocation): Keywords {
    const keywords = getDialectKeywords(location);
    return isBefore2019 && keywords.$ref !== undefined ? { $ref: keywords.$ref } : keywords;
  }

  return { root, dialect, getDialectKeywords, getEffectiveKeywords, getChild, resolveReference };
}

/** Returns the key of a schema in `$defs`, `definitions` or `components/schemas`, if it is a definition. */
export function getDefinitionName({ pointer }: SchemaLocation): string | undefined {
  return /\/(?:\$defs|definitions|components\/schemas)\/([\w.$-]+)$/.exec(pointer.slice(-200))?.[1];
}

function readDraft({ $schema: name }: Keywords, pointer: string): string | undefined {
  if (name === undefined) return undefined;
  const text = typeof name === 'string' ? name : '';
  if (OPENAPI_DIALECT.test(text)) return 'draft/2020-12';
  return (
    DRAFT.exec(text)?.[1] ??
    throwSchemaError(pointer, '$schema', 'names an unknown draft. Use draft 2020-12 or draft-07')
  );
}
