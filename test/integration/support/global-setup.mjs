// Packs the package once for all test files, into a temporary directory outside the checkout.
import { execSync } from 'node:child_process';
import { mkdtempSync, realpathSync, renameSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export default function globalSetup({ rootDir }) {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'guardsmith-')));
  process.env.GUARDSMITH_SCRATCH = scratch;
  // `pretest` has built dist/ already.
  const packed = execSync(`npm pack --silent --ignore-scripts --pack-destination "${scratch}"`, { cwd: rootDir });
  renameSync(join(scratch, packed.toString().trim()), join(scratch, 'guardsmith.tgz'));
}
