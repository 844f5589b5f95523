#!/usr/bin/env node
import { runCli } from '../../transformer/cli/run-cli.js';

// The reader closed the pipe, as in `guardsmith show FILE | head`.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

void runCli(process.argv.slice(2)).then((code) => (process.exitCode = code));
