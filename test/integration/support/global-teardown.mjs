import { rmSync } from 'node:fs';

export default function globalTeardown() {
  rmSync(process.env.GUARDSMITH_SCRATCH, { recursive: true, force: true });
}
