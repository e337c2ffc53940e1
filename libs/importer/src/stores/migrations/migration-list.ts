import type { QueryRunner } from 'typeorm';
import { typesFor } from './column-types.js';

/** Rowgate keeps its own list of what has run, since a data source's list belongs to its application. */
export async function createList(runner: QueryRunner): Promise<void> {
  await runner.query(
    `CREATE TABLE IF NOT EXISTS rowgate_migrations (name VARCHAR(190) NOT NULL PRIMARY KEY)
     ${typesFor(runner).tableOptions}`,
  );
}

export async function noteDone(runner: QueryRunner, name: string): Promise<void> {
  await runner.query('REPLACE INTO rowgate_migrations (name) VALUES (?)', [name]);
}

export async function noteUndone(runner: QueryRunner, name: string): Promise<void> {
  await runner.query('DELETE FROM rowgate_migrations WHERE name = ?', [name]);
}
