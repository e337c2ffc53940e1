import { Injectable } from '@nestjs/common';
import type { ImportPlan, SavedMapping } from '#protocol';
import type { Session } from '../database/session.js';
import { merged, savedMappingOf, topicsOf } from './saved-mappings.js';

interface SavedMappingRecord {
  id: number | string;
  lesson: string;
}

/** These stay even when superseded, so that undoing the latest imports brings the earlier choices back. */
const RECENT_MAPPINGS = 10;
/** For one importer and tenant. Past either, the oldest go. */
const MOST_MAPPINGS = 200;
const MOST_CHARACTERS = 2_000_000;

/** Keeps what people have confirmed, by importer and tenant. */
@Injectable()
export class SavedMappingStore {
  async recall(session: Session, tenant: string, importer: string): Promise<SavedMapping> {
    return merged((await this.newestFirst(session, tenant, importer)).map(parse));
  }

  /** `tenants` has one for each sheet. */
  async learn(
    session: Session,
    tenants: readonly string[],
    importId: string,
    plan: ImportPlan,
  ): Promise<void> {
    for (const [index, sheet] of plan.sheets.entries()) {
      const tenant = tenants[index];
      const lesson = savedMappingOf(sheet);
      if (tenant === undefined || topicsOf(lesson).length === 0) continue;
      await session.execute(
        'INSERT INTO rowgate_memory (tenant, importer, import_id, lesson) VALUES (?, ?, ?, ?)',
        [tenant, sheet.importer, importId, JSON.stringify(lesson)],
      );
      for (const { id } of surplusOf(await this.newestFirst(session, tenant, sheet.importer)))
        await session.execute('DELETE FROM rowgate_memory WHERE id = ?', [id]);
    }
  }

  async forget(session: Session, importId: string): Promise<void> {
    await session.execute('DELETE FROM rowgate_memory WHERE import_id = ?', [importId]);
  }

  private newestFirst(
    session: Session,
    tenant: string,
    importer: string,
  ): Promise<SavedMappingRecord[]> {
    return session.select<SavedMappingRecord>(
      'SELECT id, lesson FROM rowgate_memory WHERE tenant = ? AND importer = ? ORDER BY id DESC',
      [tenant, importer],
    );
  }
}

function surplusOf(newestFirst: readonly SavedMappingRecord[]): SavedMappingRecord[] {
  const surplus: SavedMappingRecord[] = [];
  const covered = new Set<string>();
  let kept = 0;
  let characters = 0;
  for (const record of newestFirst) {
    const topics = topicsOf(parse(record));
    const isSuperseded = kept >= RECENT_MAPPINGS && topics.every((topic) => covered.has(topic));
    if (isSuperseded || kept >= MOST_MAPPINGS || characters >= MOST_CHARACTERS) {
      surplus.push(record);
      continue;
    }
    for (const topic of topics) covered.add(topic);
    kept++;
    characters += record.lesson.length;
  }
  return surplus;
}

function parse({ lesson }: SavedMappingRecord): SavedMapping {
  return JSON.parse(lesson) as SavedMapping;
}
