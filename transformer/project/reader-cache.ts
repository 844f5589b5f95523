import type { Types } from '../typescript/port.js';
import { createReader, type Reader } from '../read/reader.js';
import { serializeSettings, type ResolvedSettings } from './options.js';

interface CachedReader {
  readonly reader: Reader;
  /** The settings that `reader` was created with. */
  readonly settings: ResolvedSettings;
  /** The latest settings for which it is known to be current. */
  validatedFor: ResolvedSettings;
}

// Hosts create a transformer per file, so readers are cached by program.
const readers = new WeakMap<Types, Map<string, CachedReader>>();

/** Returns the shared reader for `types` and `settings`. */
export function getReader(types: Types, settings: ResolvedSettings): Reader {
  const bySettings = readers.get(types) ?? new Map<string, CachedReader>();
  readers.set(types, bySettings);
  const identity = serializeSettings(settings);
  let cached = bySettings.get(identity);
  // A host's program may outlive an edit to another package's package.json. Each build resolves its settings again.
  if (!cached || (cached.validatedFor !== settings && !cached.settings.areManifestsCurrent()))
    cached = { reader: createReader(types, settings), settings, validatedFor: settings };
  cached.validatedFor = settings;
  bySettings.set(identity, cached);
  return cached.reader;
}
