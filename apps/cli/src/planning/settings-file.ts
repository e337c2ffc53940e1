import { readFile } from 'node:fs/promises';
import { parseSettings, type Settings } from '#client';
import { messageOf } from '#protocol';
import { UsageError } from '../common/exit-codes.js';

export async function readSettingsFile(path: string): Promise<Settings> {
  let content: unknown;
  try {
    content = JSON.parse((await readFile(path, 'utf8')).replace(/^\ufeff/, ''));
  } catch (error) {
    throw new UsageError(`Can't read the settings in ${path}: ${messageOf(error)}`);
  }
  const parsed = await parseSettings(content);
  if ('settings' in parsed) return parsed.settings;
  throw new UsageError(`The settings in ${path} are wrong at "${parsed.path}": ${parsed.problem}`);
}
