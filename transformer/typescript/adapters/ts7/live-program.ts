import { resolve } from 'node:path';
import { getFileGraph } from '../../queries/file-graph.js';
import { createProjectUnit } from '../source-unit.js';
import { isRealOrVirtualFile } from '../../../sfc/virtual-files.js';
import { READING_OPTIONS, type LiveProgram } from '../compiler.js';
import type { Ts7Config } from './config.js';
import { toForwardSlashes } from '../../forward-slashes.js';
import type { Session } from './session.js';
import { Snapshot } from './snapshot.js';

/**
 * Creates a program that tracks edits. A text override cannot be removed from a snapshot, so one without overrides is
 * kept.
 */
export function createLiveProgram(session: Session, readConfig: () => Ts7Config): LiveProgram {
  const texts = new Map<string, string>();
  const extraRoots = new Set<string>();
  const edited = new Set<string>();
  let needsLoad = true;
  let onDisk: Snapshot | undefined;
  let latest: Snapshot | undefined;
  let isCurrent = false;

  function loadSnapshot(): Snapshot {
    const config = readConfig();
    return Snapshot.load(session, { ...config, options: { ...config.options, ...READING_OPTIONS } });
  }

  function getSnapshot(): Snapshot {
    if (latest && isCurrent) return latest;
    const previous = [onDisk, latest];
    if (!onDisk || needsLoad) onDisk = loadSnapshot();
    else if (edited.size > 0) onDisk = onDisk.applyEdits([...edited]);
    needsLoad = false;
    edited.clear();
    const roots = [...extraRoots].filter((path) => texts.has(path) || isRealOrVirtualFile(path));
    latest = texts.size + roots.length > 0 ? onDisk.overrideTexts(texts, roots) : onDisk;
    isCurrent = true;
    // Disposed last, so that the compiler reuses their parsed files.
    for (const old of previous) if (old !== onDisk && old !== latest) old?.dispose();
    return latest;
  }

  return {
    setText(fileName, text) {
      const path = resolve(fileName);
      const sourceFile = getSnapshot().program.getSourceFile(path);
      if (sourceFile?.text === text) return;
      if (!sourceFile) extraRoots.add(path);
      texts.set(path, text);
      isCurrent = false;
    },
    invalidate(paths) {
      for (const path of paths.map((name) => resolve(name))) {
        const isEdit =
          !path.endsWith('.json') &&
          isRealOrVirtualFile(path) &&
          latest?.remote.getSourceFileMetadata(toForwardSlashes(path));
        if (isEdit) edited.add(path);
        else needsLoad = true;
        texts.delete(path);
        isCurrent = false;
      }
    },
    openFile: (fileName, apiNames) => createProjectUnit(getSnapshot(), resolve(fileName), apiNames),
    getFileGraph: () => getFileGraph(getSnapshot()),
    close() {
      for (const snapshot of [latest, onDisk]) snapshot?.dispose();
      texts.clear();
      onDisk = latest = undefined;
    },
  };
}
