import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const browserOnPath = process.env
  .PATH!.split(delimiter)
  .flatMap((directory) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(directory, name)))
  .find(existsSync);

/** The browser named by the `CHROMIUM` variable, or else the first on the `PATH`. `.ci/run` installs one. */
export const executablePath = process.env.CHROMIUM ?? browserOnPath;
