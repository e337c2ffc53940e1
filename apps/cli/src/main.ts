#!/usr/bin/env node
import { CommanderError } from 'commander';
import { messageOf } from '#protocol';
import { EXIT, UsageError } from './common/exit-codes.js';
import { say } from './output/terminal.js';
import { createProgram } from './program.js';

// A reader that has seen enough, such as `head`, is no reason to break off.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
}

try {
  await createProgram().parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.ok : EXIT.usage;
  } else {
    say(`rowgate: ${messageOf(error)}`);
    process.exitCode = error instanceof UsageError ? EXIT.usage : EXIT.refused;
  }
}
