import { isKeyword, KEYWORDS } from '../../runtime/graph/keywords.js';
import {
  parseSerializedNameTag,
  parseConstraintTag,
  isStringMethodTag,
  parseTagLimit,
  parseDefaultTag,
} from '../../runtime/graph/jsdoc/tag-values.js';
import type { Tag } from '../../runtime/graph/jsdoc/doc-comments.js';
import type { SyntaxDiagnostic } from '../typescript/port.js';
import type { Comment, Package, Trace } from '../typescript/annotations.js';
import { errors, type CompileError } from '../diagnostics/catalog.js';
import type { ReadContext } from './read-context.js';

type TagSettings = Pick<ReadContext, 'libraryTags'>;

function areTagsEnforced(owner: Package | undefined, { libraryTags }: TagSettings): boolean {
  if (!owner || owner.dependsOnGuardsmith) return true;
  return libraryTags.includes(owner.name) || libraryTags.includes(getTypedPackageName(owner.name));
}

/**
 * Returns true if the tags of the package `owner` are enforced or are compile errors. Other packages' tags are
 * documentation.
 */
export function isPackageTraced(owner: Package | undefined, settings: TagSettings): boolean {
  return areTagsEnforced(owner, settings) || owner?.isLinked === true;
}

/**
 * Returns the tags in `comments` that are enforced: the project's own, and those of packages that depend on guardsmith
 * or are in `libraryTags`.
 */
export function getEnforcedTags(comments: readonly Comment[], settings: TagSettings): Tag[] {
  return comments.flatMap((comment) => (areTagsEnforced(comment.package, settings) ? comment.tags : []));
}

function isConstraintTag(tag: Tag): boolean {
  return tag.name === 'default'
    ? parseDefaultTag([tag]) !== undefined
    : isKeyword(tag.name) || isStringMethodTag(tag) || tag.name === 'serializedName';
}

/**
 * Returns an error for a constraint tag in a linked package, if the tag would be ignored once the package is installed.
 */
export function checkLinkedPackageTags(comments: readonly Comment[], settings: TagSettings): CompileError | undefined {
  for (const { package: owner, tags } of comments) {
    const tag = owner?.isLinked && !areTagsEnforced(owner, settings) && tags.find(isConstraintTag);
    if (tag) return errors.tagInLinkedPackage(owner.name, tag.name);
  }
  return undefined;
}

/** `@types/express` describes `express`, and `@types/acme__api` describes `@acme/api`. */
function getTypedPackageName(name: string): string {
  return name.replace(/^@types\/(.+?)__/, '@$1/').replace(/^@types\//, '');
}

export function isUnchecked(comments: readonly Comment[], context: ReadContext): boolean {
  return getEnforcedTags(comments, context).some(({ name }) => name === 'unchecked');
}

/**
 * Returns the compile error for the first of `diagnostics` that fails the build. An alias's tags do not if `trace`
 * includes them.
 */
export function checkSyntaxDiagnostics(
  diagnostics: readonly SyntaxDiagnostic[],
  context: ReadContext,
  trace?: Trace,
): CompileError | undefined {
  for (const diagnostic of diagnostics) {
    if (diagnostic.kind === 'unresolved') return errors.unresolvedType(diagnostic.name);
    if (diagnostic.kind === 'sharedType') return errors.inaccessibleFunction(diagnostic.name);
    if (diagnostic.kind === 'markerOnAny') return errors.markerOnAny(diagnostic.name);
    if (diagnostic.kind === 'omittedFromDictionary') return errors.omittedUnderIndex([diagnostic.name]);
    if (diagnostic.kind !== 'taggedAlias') {
      const tags = getEnforcedTags(diagnostic.comments, context);
      const tag = tags.find(
        diagnostic.kind === 'strayTags' ? isConstraintTag : (each) => isKeyword(each.name) || isStringMethodTag(each),
      );
      if (!tag) continue;
      return diagnostic.kind === 'strayTags'
        ? errors.strayTag(tag.name, suggestMarker(tag))
        : errors.tagOnBuilder(tag.name, diagnostic.name, suggestMarker(tag));
    }
    if (trace && context.tracer.includesDeclaration(trace, diagnostic.declaration)) continue;
    const error = checkUntracedTags(diagnostic.name, diagnostic.comments, context);
    if (error) return error;
  }
  return undefined;
}

/** Returns an error if `comments`, on the type `typeName`, have an invalid `@jsonSchema` or a constraint tag that was not traced to a value. */
export function checkUntracedTags(
  typeName: string,
  comments: readonly Comment[],
  context: Pick<ReadContext, 'libraryTags'>,
): CompileError | undefined {
  const tags = getEnforcedTags(comments, context);
  for (const annotationTag of tags.filter(({ name }) => name === 'jsonSchema')) {
    const parsed = parseConstraintTag(annotationTag);
    if (parsed && 'expected' in parsed) return createInvalidTagError(annotationTag, parsed.expected);
  }
  const tag = tags.find(isConstraintTag);
  return tag ? errors.tagOnType(tag.name, typeName, suggestMarker(tag)) : checkLinkedPackageTags(comments, context);
}

export function createInvalidTagError({ name, text }: Tag, expected: string): CompileError {
  return errors.invalidArgument(`The tag @${name} ${JSON.stringify(text)}`, expected);
}

function formatLimit(limit: unknown): string {
  return typeof limit === 'bigint' ? `${limit}n` : (JSON.stringify(limit) ?? '...');
}

function suggestMarker(tag: Tag): string {
  if (tag.name === 'serializedName') return `SerializedName<${formatLimit(parseSerializedNameTag(tag))}>`;
  const limit =
    tag.name === 'default'
      ? tag.text
      : isKeyword(tag.name) && KEYWORDS[tag.name].limit
        ? formatLimit(parseTagLimit(tag))
        : undefined;
  return tag.name.replace(/^./, (letter) => letter.toUpperCase()) + (limit === undefined ? '' : `<${limit}>`);
}
