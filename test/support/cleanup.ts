import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const tasks: (() => unknown)[] = [];

/** Runs after the current test, in reverse order. */
export function defer(task: () => unknown): void {
  tasks.push(task);
}

async function cleanUp(): Promise<void> {
  // A task that fails must not leave a server running, which would keep jest from ending.
  const errors: unknown[] = [];
  for (const task of tasks.splice(0).reverse()) {
    try {
      await task();
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length > 0) throw errors[0];
}

afterEach(cleanUp);

export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'rowgate-test-'));
  defer(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function scratchFile(name: string, content: string | Uint8Array): string {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return path;
}
