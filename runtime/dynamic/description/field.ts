import { hasOwn, isDictionary } from '../../checks/objects.js';
import { describeValueKind } from '../../issues/create-issues.js';
import { formatSuggestion } from '../../issues/suggestions.js';
import { formatLocation, quoteText } from '../../issues/message-text.js';

/** An unvalidated value in a description, with its path for error messages. */
export class Field {
  constructor(
    readonly value: unknown,
    private readonly parent?: Field,
    private readonly segment?: string | number,
  ) {}

  get isAbsent(): boolean {
    return this.value === undefined;
  }

  throwError(problem: string): never {
    const path = this.segment === undefined ? [] : [this.segment];
    for (let ancestor = this.parent; ancestor?.segment !== undefined; ancestor = ancestor.parent)
      path.push(ancestor.segment);
    throw new TypeError(`guardsmith: ${formatLocation(path.reverse(), 'description')}${problem}`);
  }

  throwExpected(expected: string, hint = ''): never {
    const { value } = this;
    return this.throwError(
      `expected ${expected}, got ${typeof value === 'string' ? quoteText(value) : describeValueKind(value)}${hint}`,
    );
  }

  getField(key: string): Field {
    if (!isDictionary(this.value)) this.throwExpected('an object');
    const object = this.value as Record<string, unknown>;
    return new Field(hasOwn(object, key) ? object[key] : undefined, this, key);
  }

  getKeys(): string[] {
    return isDictionary(this.value) ? Object.keys(this.value as object) : this.throwExpected('an object');
  }

  /**
   * Throws for a field that is not in the space-separated `allowedNames`, since a misspelled constraint would not be
   * enforced.
   */
  allowFields(allowedNames: string): this {
    const names = allowedNames.split(' ');
    const unknownKey = this.getKeys().find((key) => !names.includes(key) && !this.getField(key).isAbsent);
    return unknownKey === undefined
      ? this
      : this.getField(unknownKey).throwError(`unknown field${formatSuggestion(unknownKey, names)}`);
  }

  readItems(): Field[] {
    if (!Array.isArray(this.value)) this.throwExpected('an array');
    return Array.from(this.value, (item, index) => {
      const field = new Field(item, this, index);
      return field.isAbsent ? field.throwExpected('an item') : field;
    });
  }

  readOptionalItems(): Field[] {
    return this.isAbsent ? [] : this.readItems();
  }

  readString(): string {
    return typeof this.value === 'string' ? this.value : this.throwExpected('a string');
  }

  readOptionalString(): string | undefined {
    return this.isAbsent ? undefined : this.readString();
  }

  readBoolean(): boolean {
    return this.isAbsent || typeof this.value === 'boolean' ? this.value === true : this.throwExpected('true or false');
  }

  readEnum<Choice extends string>(choices: readonly Choice[]): Choice {
    const match = choices.find((choice) => choice === this.value);
    return match ?? this.throwExpected(`one of ${choices.join(', ')}`, formatSuggestion(this.value, choices));
  }

  readBigIntDigits(): string {
    return /^-?\d+$/.test(this.readString())
      ? String(BigInt(this.readString()))
      : this.throwExpected('the digits of a bigint');
  }
}
