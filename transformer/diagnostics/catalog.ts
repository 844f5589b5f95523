import type { NameCollision } from '../../runtime/graph/key-views.js';
// Every compile error, in order of code. docs/reference/compile-errors.md has a section for each code.

/** The reason why a call cannot be transformed. It is returned as a value, never thrown. */
export interface CompileError {
  readonly kind: 'compileError';
  /** Printed as `error TS90001`. The meaning of a code never changes. */
  readonly code: number;
  /** What was expected and what was found. */
  readonly cause: string;
  /** What the user should do. */
  readonly fix: string;
  /** The path from the type argument to the cause, such as `Order.lines[].price`. */
  readonly propertyPath?: string;
}

/** The maximum number of types, union members and properties in the type of one call. */
export const MAX_TYPE_SIZE = 250_000;

/** Normalization visits each node a few times, and once more for `exact`. */
export const MAX_GRAPH_WORK = MAX_TYPE_SIZE * 4;

const MAX_LISTED_KEYS = 5;

function createError(code: number, cause: string, fix: string): CompileError {
  return { kind: 'compileError', code, cause, fix };
}

function formatKeys(keys: readonly string[]): string {
  const listed = keys.slice(0, MAX_LISTED_KEYS).map((key) => JSON.stringify(key));
  return [...listed, ...(keys.length > MAX_LISTED_KEYS ? ['...'] : [])].join(', ');
}

/** The factory of each compile error. */
export const errors = {
  missingTypeArgument: (functionName: string) =>
    createError(
      90001,
      `${functionName} requires a type argument, but has none.`,
      `Write the type at the call: ${functionName}<Order>(...).`,
    ),

  typeParameter: (typeText: string) =>
    createError(
      90002,
      `${typeText} depends on a type parameter, but the type must be known at compile time.`,
      'Create the guard where the type is known, with typeCheckFor<Order>(), and pass it in as an argument; or declare a SchemaOf<T> parameter.',
    ),

  unresolvedType: (name: string | undefined) =>
    createError(
      90003,
      `${name === undefined ? 'The type' : `The name ${name}`} does not resolve, so its check could accept invalid values.`,
      'Correct the import or install the missing types, until tsc reports no error there with skipLibCheck off.',
    ),

  infiniteGeneric: (typeName: string) =>
    createError(
      90004,
      `${typeName} refers to itself with new type arguments at each level, so it expands infinitely.`,
      'Use the same type arguments in the recursive reference, or set a predicate for the type in the overrides option.',
    ),

  notCalled: (functionName: string) =>
    createError(
      90005,
      `${functionName} is used as a value, but only a direct call can be transformed.`,
      'Call it, without "?." before the call. For a function value, use typeCheckFor<Order>().',
    ),

  routeCheckNotCalled: (functionName: string) =>
    createError(
      90005,
      `${functionName} must be called directly, without spread arguments.`,
      `Write ${functionName}(app).`,
    ),

  optionNotLiteral: (option: string, example: string, found: string) =>
    createError(
      90006,
      `The option "${option}" must be a literal at compile time, but ${found}.`,
      `Write { ${option}: ${example} } at the call, or declare the options "as const". To choose at run time, create two guards.`,
    ),

  inaccessibleSymbol: (name: string) =>
    createError(
      90007,
      `The check needs the symbol ${name}, but this file cannot import it.`,
      'Declare it as a top-level const of a source file and export it, or remove that property with Omit.',
    ),

  invalidPredicate: (typeName: string, optionText: string, problem: string) =>
    createError(
      90008,
      `The overrides option maps ${typeName} to the predicate ${JSON.stringify(optionText)}, but ${problem}.`,
      'Name an exported function that returns a boolean, such as "./checks#isDecimal", relative to the tsconfig.',
    ),

  invalidCodec: (typeName: string, optionText: string, problem: string) =>
    createError(
      90008,
      `The codecs option maps ${typeName} to the codec ${JSON.stringify(optionText)}, but ${problem}.`,
      `Name an exported const of a type like Codec<${typeName}, string>, such as "./codecs#decimal", relative to the tsconfig.`,
    ),

  typeTooLarge: () =>
    createError(
      90009,
      `The type exceeds the limit of ${MAX_TYPE_SIZE.toLocaleString('en-US')} types, union members and properties.`,
      'Select the properties that you use with Pick, or set a predicate for a large nested type in the overrides option.',
    ),

  inlineSchemaTooLarge: (excess: string) =>
    createError(90009, `With refs: 'inline', the JSON Schema would have ${excess}.`, 'Remove that option.'),

  unsupportedType: (description: string) =>
    createError(
      90010,
      `${description} cannot be checked at run time.`,
      'Remove that property with Omit, or set a predicate for the containing type in the overrides option.',
    ),

  constraintOnSpread: (typeText: string) =>
    createError(
      90010,
      `A constraint on ${typeText} cannot be checked, because the array is spread into a tuple.`,
      'Apply the constraint to the tuple. Only MinItems and MaxItems carry over, if the number of other elements is fixed.',
    ),

  customTypiaTag: (kind: string) =>
    createError(
      90010,
      `The typia tag of kind ${JSON.stringify(kind)} has a custom check, which only typia can run.`,
      'Write the check as a function, and replace the tag with Satisfies.',
    ),

  wrongTargetType: (constraintName: string, expectedTypes: readonly string[], typeText: string) =>
    createError(
      90011,
      `${constraintName} applies to ${expectedTypes.join(' or ')}, but was applied to ${typeText}.`,
      'Move it to the type that it should constrain, as in (string & MinLength<1>)[] | null.',
    ),

  wrongParameterType: (marker: string, functionName: string, parameterText: string, typeText: string) =>
    createError(
      90011,
      `${marker} refers to ${functionName}, which accepts ${parameterText}, but was applied to ${typeText}.`,
      'Apply it to a type that the function accepts, or widen the parameter. For Pick, Omit or Partial, derive from the type without the marker.',
    ),

  markerOnAny: (marker: string) =>
    createError(
      90011,
      `${marker} is intersected with any, which the compiler reduces to any, so the marker would be lost.`,
      'Replace any with the type that the marker applies to, such as string, or with unknown for Satisfies and ParseWith.',
    ),

  invalidArgument: (description: string, expected: string) =>
    createError(90012, `${description} is invalid.`, `Expected ${expected}.`),

  misspelledTag: (actual: string, expected: string) =>
    createError(
      90012,
      `@${actual} is not a known tag, and looks like a misspelling of @${expected}.`,
      `Write @${expected}. If it is not meant as a tag, put it in backticks.`,
    ),

  tagOnType: (tag: string, typeName: string, marker: string) =>
    createError(
      90013,
      `${typeName} has the tag @${tag}, which cannot be enforced on that kind of declaration or in this position.`,
      `Remove the tag, and add "& ${marker}" to the type.`,
    ),

  strayTag: (tag: string, marker: string) =>
    createError(
      90013,
      `The tag @${tag} must precede a declaration, but is inside or after a type.`,
      `Move the comment before the property, or remove the tag and add "& ${marker}" to the type.`,
    ),

  tagOnBuilder: (tag: string, key: string, marker: string) =>
    createError(
      90013,
      `The tag @${tag} is on the definition of ${key}, and cannot be traced to the type that is inferred from it.`,
      `Remove the tag, and intersect the inferred type with { ${key}: ${marker} }.`,
    ),

  inaccessibleFunction: (description: string) =>
    createError(
      90014,
      `${description} is not a function or class that this file can import by name.`,
      'Use typeof with a top-level function, class or const function expression, exported if it is in another file. Wrap any other value in such a function.',
    ),

  mappedMarker: (typeText: string) =>
    createError(
      90015,
      `A mapped type has transformed a marker on ${typeText}, so its constraint would be lost.`,
      'For a deep partial, use Patch<T> from guardsmith. Otherwise apply the marker to the result of the mapped type, or make the mapped type skip symbol keys.',
    ),

  invalidDefault: (key: string, valueText: string, problem: string) =>
    createError(
      90016,
      `The default of ${JSON.stringify(key)}, ${valueText}, does not match its type (${problem}).`,
      'Set Default or @default to a value that the property accepts.',
    ),

  serializedNameCollision: ({ keys, serializedName }: NameCollision) =>
    createError(
      90018,
      `The keys ${keys.map((key) => JSON.stringify(key)).join(' and ')} have the same serialized name, ${JSON.stringify(serializedName)}.`,
      'Give one of them a different name with SerializedName or @serializedName.',
    ),

  notSerializable: (description: string) =>
    createError(
      90017,
      `${description} has no JSON representation.`,
      'Define one with the codecs option or EncodeWith, or remove that property with Omit.',
    ),

  unsupportedInLlmSchema: (description: string, fix: string) =>
    createError(90017, `A strict schema for LLM structured output cannot have ${description}.`, fix),

  notParsable: (description: string) =>
    createError(
      90019,
      `${description} has no serialized form, so no external input can match it.`,
      'Define one with the codecs option or ParseWith, or remove that property with Omit.',
    ),

  missingSchemaInScope: (schemaType: string) =>
    createError(
      90020,
      `The call needs a ${schemaType}, which depends on a type parameter, but no such schema is in scope.`,
      `Add the parameter "schema: ${schemaType} = fromCaller()" to the calling function, with exactly that type, or pass a schema.`,
    ),

  spreadBeforeSchema: () =>
    createError(
      90021,
      'The index of the SchemaOf argument must be known at compile time, but the arguments are spread.',
      'Pass the arguments individually.',
    ),

  misplacedDecorator: (name: string, expectedTargets: string) =>
    createError(
      90022,
      `@${name}() has no declared types to check here.`,
      `Write it directly on ${expectedTargets}. For a function value, use checked().`,
    ),

  missingConstraint: (typeText: string) =>
    createError(
      90023,
      `${typeText} maps or spreads a type parameter, so it has no constraint to be checked against.`,
      'Declare a type that does not map or spread the parameter, or pass the "fn" option to @Check or @CheckReturn.',
    ),

  inaccessibleClass: (className: string) =>
    createError(
      90024,
      `The check needs the class ${className} at run time, but this file cannot import it.`,
      'Declare it at the top level of a module, and export it if that is another file.',
    ),

  genericRoute: (typeText: string) =>
    createError(
      90025,
      `${typeText} depends on a type parameter, but the types of a route must be known at compile time.`,
      'Move the handler to an abstract class, and pass the type argument where a controller extends it. Or declare the type as unknown, and check it with a SchemaOf constructor parameter.',
    ),

  uncheckedApplication: () =>
    createError(
      90026,
      'This file creates a Nest application without calling requireCheckedRoutes, so a build that skips guardsmith would run unchecked.',
      'Add the line "requireCheckedRoutes(app);" after the NestFactory call, with import { requireCheckedRoutes } from \'guardsmith/contracts\'.',
    ),

  classSerializer: () =>
    createError(
      90027,
      'With the responses option a response is a plain copy, so ClassSerializerInterceptor would pass serialized values to @Transform and find no getters for @Expose.',
      'Remove excluded fields from the return types, for example with Omit, and remove the interceptor.',
    ),

  optionUnset: (option: 'actions' | 'controllers', parameterName: string) =>
    createError(
      option === 'actions' ? 90051 : 90028,
      `The type of the parameter ${parameterName} has a constraint, but the ${option} option is unset, so nothing checks it.`,
      `Set { "guardsmith": { "${option}": true } } in package.json to check it, or false to opt out.`,
    ),

  unsupportedInput: (parameterName: string) =>
    createError(
      90029,
      `The type of the parameter ${parameterName} has a constraint, but guardsmith cannot add a pipe to this kind of parameter.`,
      'Receive the value through @Body(), @Query(), @Payload(), @MessageBody() or @Args(). Or declare it without the constraint, and call parse() in the handler.',
    ),

  asyncRefinement: () =>
    createError(
      90030,
      'This check is synchronous, but the type has an async refinement (SatisfiesAsync).',
      'Use parseAsync or tryParseAsync, or check a type without that refinement here.',
    ),

  ambiguousRename: (typeText: string) =>
    createError(
      90031,
      `${typeText} renames properties that have tags, and the source of this property cannot be determined.`,
      'Map over keyof the source type, or replace the tags with markers, such as number & Minimum<1>, which the compiler preserves.',
    ),

  markedKey: (keyText: string) =>
    createError(
      90032,
      `The key ${keyText} is a literal with a marker or a brand, so the compiler creates no property for it.`,
      'Use plain literals as keys. For a default, put a @default tag on the property that has the union as its type.',
    ),

  tagInLinkedPackage: (packageName: string, tag: string) =>
    createError(
      90033,
      `The linked package ${packageName} has the tag @${tag}, which would be ignored once the package is installed.`,
      `Add guardsmith to that package's dependencies, or list ${JSON.stringify(packageName)} in the libraryTags option.`,
    ),

  unresolvedConstraint: (constraintName: string, typeText: string) =>
    createError(
      90034,
      `Cannot determine whether ${constraintName} applies to ${typeText}: the type is derived in a way that cannot be evaluated, or in too many steps.`,
      constraintName.startsWith('@')
        ? 'Replace the tag with a marker, such as number & Minimum<1>, which the compiler preserves; or declare the resulting type explicitly.'
        : 'Apply the marker to the derived type instead of its source, or declare the resulting type explicitly.',
    ),

  omittedUnderIndex: (keys: readonly string[]) =>
    createError(
      90035,
      `The type drops ${formatKeys(keys)} but keeps an index signature, so ${keys.length > 1 ? 'those keys' : 'that key'} would still be accepted and written, without ${keys.length > 1 ? 'their' : 'its'} declared type.`,
      'List the properties to keep with Pick, or apply Omit to a type without the index signature.',
    ),

  missingPackages: (packageNames: readonly string[]) =>
    createError(
      90040,
      `The checks of this file import ${packageNames.join(' and ')}, which only another package has installed.`,
      `Add to the dependencies of this file's package, with npm install, pnpm add or yarn add: ${packageNames.join(' ')}`,
    ),

  inferredAny: (functionName: string) =>
    createError(
      90045,
      `The inferred return type of ${functionName}() is or contains any or unknown, so every key of that value would be sent.`,
      'Add a return type annotation. To send the value unchanged, use unknown in it.',
    ),

  unknownActionParameters: (exportName: string) =>
    createError(
      90050,
      `${exportName} is exported from a "use server" or "use cache" file, but its type does not declare its parameters.`,
      'Make its wrapper generic in the parameters, or annotate the export with a type such as (id: string) => Promise<void>.',
    ),

  unparsableActionType: (found: string, expected: string) =>
    createError(
      90052,
      `The signature of this server action contains ${found}, whose contents cannot be parsed.`,
      `Declare it as ${expected}.`,
    ),

  tagLostInWrapper: (actionName: string, parameterName: string) =>
    createError(
      90053,
      `A JSDoc tag applies to ${parameterName} in the function that ${actionName} wraps, but ${actionName} has no parameter of that name and type, so the tag would not be checked.`,
      'Write the constraint as a marker, such as number & Minimum<1>, which is part of the type.',
    ),

  callInTemplate: () =>
    createError(
      90060,
      'This call is in the template, but only calls in a <script> block or in frontmatter are transformed.',
      'Create the guard in the script, as in const isOrder = typeCheckFor<Order>(), and call that here.',
    ),

  duplicateScriptName: (name: string) =>
    createError(
      90061,
      `Both <script> blocks declare ${name}, so the check could be generated from the wrong declaration.`,
      'Rename one of the two.',
    ),
} satisfies Record<string, (...parameters: never[]) => CompileError>;

export function isCompileError(value: unknown): value is CompileError {
  return (value as Partial<CompileError> | undefined)?.kind === 'compileError';
}

export function isTypeParameterError({ code }: CompileError): boolean {
  return code === errors.typeParameter('').code;
}

export function formatCompileError({ cause, propertyPath, fix }: CompileError): string {
  return `guardsmith: ${propertyPath === undefined ? '' : `At ${propertyPath}: `}${cause} ${fix}`;
}
