// TypeScript 7 has methods and handles where TypeScript 5 and 6 have fields. These wrappers provide the fields, and
// fetch each one lazily.
import { iterateMappedKeys, findMappedSource } from './mapped-types.js';
import { createBatchedQuery, type BatchedQuery, type Request } from './batched-query.js';
import type { ast, native, Session } from './session.js';
import { repairLiteralText, repairSymbolName, repairTemplateTexts } from './repair-text.js';

/** The data that is needed for nearly every type, fetched in one request. */
interface TypeSummary {
  readonly symbol: native.Symbol | undefined;
  readonly aliasSymbol: native.Symbol | undefined;
  readonly types: readonly native.Type[] | undefined;
  readonly target: native.Type | undefined;
  /** The type arguments of a possible array or tuple. */
  readonly elements: readonly native.Type[] | undefined;
}

/** The wrappers of one checker. Each type and each symbol has exactly one. */
export class RemoteObjects {
  readonly summaries: BatchedQuery<native.Type, TypeSummary>;
  private readonly types = new Map<native.Type, TypeObject>();
  private readonly symbols = new Map<native.Symbol, SymbolObject>();

  constructor(
    readonly session: Session,
    readonly checker: native.Checker,
    private readonly onSummary: (type: native.Type, symbol: native.Symbol | undefined) => void,
  ) {
    this.summaries = createBatchedQuery(session.api, (type) => this.fetchSummary(type));
  }

  readonly wrapType = (remote: native.Type): TypeObject => {
    let type = this.types.get(remote);
    if (!type) {
      this.types.set(remote, (type = new TypeObject(remote, this)));
      this.summaries.prefetch(remote);
    }
    return type;
  };

  readonly wrapSymbol = (remote: native.Symbol): SymbolObject => {
    let symbol = this.symbols.get(remote);
    if (!symbol) this.symbols.set(remote, (symbol = new SymbolObject(remote, this)));
    return symbol;
  };

  private *fetchSummary(type: native.Type): Request<TypeSummary> {
    const isReference = type.isTypeReference();
    const [symbol, aliasSymbol, types, target] = yield* this.session.native.all(
      type.getSymbol.gen(),
      type.getAliasSymbol.gen(),
      (type as native.UnionType).getTypes.gen(),
      isReference ? type.getTarget.gen() : skipRequest(),
    );
    // Requesting type arguments computes them, and those of other generics may never be read.
    const isArray = type.isTupleType() || (isReference && /^(Readonly)?Array$/.test(symbol?.name ?? ''));
    const elements = isArray ? yield* this.checker.getTypeArguments.gen(type) : undefined;
    for (const child of types ?? elements ?? []) this.summaries.prefetch(child);
    this.onSummary(type, symbol);
    return { symbol, aliasSymbol, types, target, elements };
  }
}

// eslint-disable-next-line require-yield -- it stands for a request that needs no answer
function* skipRequest(): Request<undefined> {
  return undefined;
}

export class TypeObject {
  readonly flags: number;
  readonly objectFlags: number;

  constructor(
    readonly remote: native.Type,
    private readonly objects: RemoteObjects,
  ) {
    this.flags = remote.flags;
    this.objectFlags = (remote as native.ObjectType).objectFlags;
  }

  private get summary(): TypeSummary {
    return this.objects.summaries.get(this.remote);
  }

  getSymbol(): SymbolObject | undefined {
    return this.symbol;
  }

  get symbol(): SymbolObject | undefined {
    const { symbol } = this.summary;
    return symbol && this.objects.wrapSymbol(symbol);
  }

  get aliasSymbol(): SymbolObject | undefined {
    const { aliasSymbol } = this.summary;
    return aliasSymbol && this.objects.wrapSymbol(aliasSymbol);
  }

  get aliasTypeArguments(): TypeObject[] {
    return this.remote.getAliasTypeArguments().map(this.objects.wrapType);
  }

  get types(): TypeObject[] | undefined {
    return this.summary.types?.map(this.objects.wrapType);
  }

  get target(): TypeObject | undefined {
    const { target } = this.summary;
    return target && this.objects.wrapType(target);
  }

  get modifiersType(): TypeObject | undefined {
    // Members without a declaration were not copied from any type.
    const isDerived = this.remote.getProperties().some(({ declarations }) => declarations.length > 0);
    return isDerived ? this.valueSource : undefined;
  }

  /** The `T` of a `T[Key]` in the template of a mapped type. */
  get valueSource(): TypeObject | undefined {
    const source = findMappedSource(this.remote as native.MappedType, this.objects.checker);
    return source && this.objects.wrapType(source);
  }

  get constraintType(): TypeObject {
    return this.objects.wrapType((this.remote as native.MappedType).getConstraintType());
  }

  get typeParameters(): TypeObject[] {
    return (this.remote as native.InterfaceType).getTypeParameters().map(this.objects.wrapType);
  }

  get value(): string | number | boolean | { negative: boolean; base10Value: string } {
    const { value } = this.remote as native.LiteralType;
    if (typeof value === 'bigint') return { negative: value < 0, base10Value: String(value).replace('-', '') };
    return typeof value === 'string' ? repairLiteralText(value, this.remote, this.objects) : value;
  }

  /** The name of a property whose key is this unique symbol. */
  get escapedName(): string {
    return (this.remote as native.UniqueESSymbolType).escapedName;
  }

  get texts(): readonly string[] {
    return repairTemplateTexts(this.remote as native.TemplateLiteralType, this.objects);
  }

  /** The operand of a string mapping such as `Uppercase`. */
  get type(): TypeObject {
    return this.objects.wrapType((this.remote as native.StringMappingType).getTarget());
  }

  get baseType(): TypeObject {
    return this.objects.wrapType((this.remote as native.SubstitutionType).getBaseType());
  }

  get elementFlags(): readonly number[] {
    return (this.remote as native.TupleType).elementFlags;
  }

  get combinedFlags(): number {
    return this.elementFlags.reduce((all, flags) => all | flags, 0);
  }
}

export class SymbolObject {
  readonly flags: number;
  readonly escapedName: string;
  /** For a property, a type that contains it. */
  container: native.Type | undefined;
  private resolved: ast.Node[] | undefined;

  constructor(
    readonly remote: native.Symbol,
    private readonly objects: RemoteObjects,
  ) {
    this.flags = remote.flags;
    this.escapedName = remote.escapedName;
  }

  get name(): string {
    return repairSymbolName(this.remote, this.container, this.objects);
  }

  /** The type of the symbol key that a mapped type assigned to this member. */
  get links(): { nameType?: TypeObject } {
    for (const key of this.container ? iterateMappedKeys(this.container) : []) {
      if (key.isUniqueESSymbolType() && key.escapedName === this.remote.escapedName) {
        return { nameType: this.objects.wrapType(key) };
      }
    }
    return {};
  }

  get declarations(): ast.Node[] | undefined {
    this.resolved ??= this.remote.declarations.flatMap((handle) => handle.resolve() ?? []);
    return this.resolved.length > 0 ? this.resolved : undefined;
  }

  get valueDeclaration(): ast.Node | undefined {
    return this.remote.valueDeclaration?.resolve();
  }
}
