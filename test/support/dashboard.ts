import { readFileSync } from 'node:fs';
import type { Frame, Page } from 'playwright-core';
import { runImport } from '#client';
import { startServeCommand } from './command.js';
import { createDatabase } from './databases.js';
import { connect, csvJob, type JobOptions } from './rowgate.js';

/** Serves the built dashboard on SQLite, with a way to import as someone else would. */
export async function serveDashboard(schema: string[]) {
  const db = await createDatabase('SQLite', schema);
  const server = await startServeCommand(['--database', db.url]);
  const connection = await connect(server.url);

  async function jobFor(name: string, text: string, options?: JobOptions, more = {}) {
    const job = await csvJob(connection, text, options);
    job.file.name = name;
    Object.assign(job.plan, more);
    return job;
  }
  async function importFile(...input: Parameters<typeof jobFor>) {
    return runImport(connection, await jobFor(...input));
  }
  /** Starts an import that sends no row until `finish` is called. */
  async function holdFile(...input: Parameters<typeof jobFor>) {
    const job = await jobFor(...input);
    await connection.request('start', { id: job.id, file: job.file, plan: job.plan });
    return { id: job.id, finish: () => runImport(connection, { ...job, plan: undefined }) };
  }
  return { db, server, url: server.url, connection, importFile, holdFile };
}

export async function download(page: Page, start: () => Promise<unknown>) {
  const [saved] = await Promise.all([page.waitForEvent('download'), start()]);
  const path = await saved.path();
  return { name: saved.suggestedFilename(), path, bytes: readFileSync(path) };
}

export async function pickFromMenu(page: Page | Frame, menu: string, item: string): Promise<void> {
  await page.getByRole('button', { name: menu, exact: true }).click();
  await page.getByRole('menuitem', { name: item }).click();
}

export async function follow(page: Page, link: string): Promise<void> {
  await page.getByRole('main').getByRole('link', { name: link, exact: true }).click();
}

export async function goToSection(page: Page, name: string): Promise<void> {
  await page.getByRole('navigation', { name: 'Main' }).getByRole('link', { name }).click();
}
