import type { ExportLocation } from '../typescript/port.js';

export type Override = 'structural' | NamedExport;

/** An export that the `overrides` or `codecs` option names. A codec also replaces the type's check. */
export interface NamedExport extends ExportLocation {
  readonly text: string;
  readonly isCodec: boolean;
}

/** A package's codecs, by type name. */
export type Codecs = ReadonlyMap<string, NamedExport>;

export const NO_CODECS: Codecs = new Map();

/** The user's options, validated and with defaults applied. */
export interface Settings {
  readonly overrides: ReadonlyMap<string, Override>;
  /** The `overrides` and `codecs` of the workspace root, which have the lowest precedence. */
  readonly inheritedOverrides: ReadonlyMap<string, Override>;
  /**
   * Returns the codecs of the package that contains `fileName`, always as the same object. That is `NO_CODECS` for the
   * project's own files, and `undefined` for a package without codecs.
   */
  readonly findPackageCodecs: (fileName: string) => Codecs | undefined;
  readonly libraryTags: readonly string[];
  readonly contracts: boolean;
  /** `undefined` makes a constraint on a route parameter a compile error, and `false` opts out of that. */
  readonly controllers: boolean | undefined;
  readonly responses: boolean;
  readonly openapi: boolean;
  /** Like `controllers`, for the parameters of server actions. */
  readonly actions: boolean | undefined;
}
