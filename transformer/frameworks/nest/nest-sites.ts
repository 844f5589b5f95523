// The compiler-independent description of the Nest call sites that the transformer instruments.
import type { Transport } from '../../../runtime/nest/input-pipes.js';
import type { InferredResult } from '../../typescript/queries/inferred-result.js';
import type { Comment } from '../../typescript/annotations.js';
import type { ArgumentList, DeclaredParameter } from '../../typescript/declarations.js';
import type { Member, Span, Type, TypeArgument } from '../../typescript/port.js';

const NEST_DECORATOR = [
  String.raw`\w*(?:Controller|Resolver|Gateway)`,
  'Get|Post|Put|Patch|Delete|Options|Head|Search|All|Sse|RequestMapping',
  String.raw`(?:Message|Event)Pattern|Grpc\w+|SubscribeMessage|Mutation|Subscription|Resolve\w+`,
  'Body|Query|Param|Headers|(?:Signed)?Cookies|HostParam|Payload|MessageBody|Args',
].join('|');

/** Parameter decorators may be aliased, so method and class decorators match too. */
export const NEST_PATTERN = new RegExp(
  String.raw`@(?:[\w$]+\.)?(?:${NEST_DECORATOR})\s*[(<]|\b(?:Body|Query|Param|Payload|MessageBody|Args|Controller|Resolver)\s+as\b|\b(?:NestFactory|ClassSerializerInterceptor)\b`,
);

export type NestSite = RouteParameter | InputsSite | HandlerSite | ControllerSite | ApplicationSite | SerializerSite;

export type RouteSource = 'Body' | 'Query' | 'Param' | 'Headers';

/** A parameter that receives a part of the request. */
export interface RouteInput<Source = RouteSource> {
  readonly source: Source;
  /** The decorator has a Standard Schema argument, which Nest's own pipe enforces. */
  readonly hasSchema: boolean;
  readonly position: number;
  /** The number of arguments of the decorator. */
  readonly argumentCount: number;
  /** The decorator's first argument may select one property. */
  readonly getFirstArgumentType: () => Type | undefined;
  readonly getParameter: () => DeclaredParameter;
  readonly getComments: () => readonly Comment[];
}

/** `Request` is the request object. `Unsupported` is client data to which no pipe can be added. */
export type IndirectSource = 'Payload' | 'Args' | 'Cookies' | 'HostParam' | 'Ip' | 'Custom' | 'Request' | 'Unsupported';

/** A parameter that gets its pipe through Nest's metadata, rather than as an argument of its decorator. */
export type IndirectInput = RouteInput<IndirectSource>;

export interface MethodInputs {
  readonly name: string;
  readonly transport: Transport;
  /** See `Handler.isInherited`. */
  readonly isInherited: boolean;
  readonly readsBody: boolean;
  readonly inputs: readonly IndirectInput[];
}

/** A method that may be a handler, on any transport. */
export interface InputsSite {
  readonly kind: 'inputs';
  readonly span: Span;
  /** The arguments of the first decorator that is a call. */
  readonly list: ArgumentList | undefined;
  readonly ownerSpan: Span;
  readonly getInputs: () => MethodInputs;
}

/** Nest's `@Body()`, `@Query()`, `@Param()` or `@Headers()`. */
export interface RouteParameter extends RouteInput {
  readonly kind: 'route';
  /** The call, without its `@`. */
  readonly span: Span;
  readonly callee: Span;
  readonly list: ArgumentList;
  /** See `Handler.isInherited`. */
  readonly isInherited: () => boolean;
}

export interface Upload {
  readonly field: string;
  readonly isList: boolean;
}

/** A method that handles a route or a message. */
export interface Handler {
  readonly name: string;
  /**
   * True if the method has one of Nest's handler decorators. Otherwise it has a user's decorator, which may call one.
   */
  readonly isRoute: boolean;
  /** The class is a base class, whose type parameters a subclass may supply. */
  readonly isInherited: boolean;
  readonly comments: readonly Comment[];
  readonly inputs: readonly RouteInput[];
  /** Set if the body is a multipart form. */
  readonly uploads: readonly Upload[] | undefined;
  /** One for each overload. Empty if Nest does not send the result. */
  readonly results: readonly TypeArgument[];
  /** Absent if the method has a return type annotation. */
  readonly inferredResult: InferredResult | undefined;
  /** Describes a member of a parameter or result class. `isDescribed` means that it has a Swagger decorator. */
  readonly getFieldInfo: (member: Member) => {
    readonly hasInitializer: boolean;
    readonly isDescribed: boolean;
  };
}

/** The decorator of a class or a method. */
interface NestDecoration {
  /** The call, without its `@`. */
  readonly span: Span;
  readonly list: ArgumentList;
  /** The class or the method. */
  readonly ownerSpan: Span;
}

export interface HandlerSite extends NestDecoration {
  readonly kind: 'handler';
  getHandler(): Handler;
}

export interface ControllerSite extends NestDecoration {
  readonly kind: 'controller';
  readonly isDerived: boolean;
  /** The handlers of its bases, each with only the inputs and results that its type arguments change. */
  getInheritedHandlers(): readonly Handler[];
  getInheritedInputs(): readonly MethodInputs[];
}

/** A reference to `ClassSerializerInterceptor`. */
export interface SerializerSite {
  readonly kind: 'serializer';
  readonly span: Span;
}

/** A call of `NestFactory.create` or `NestFactory.createMicroservice`. */
export interface ApplicationSite {
  readonly kind: 'application';
  readonly span: Span;
  readonly list: ArgumentList;
}
