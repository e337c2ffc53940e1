import { Injectable } from '@nestjs/common';
import type { SavedMapping, SheetPlan } from '#protocol';
import type { Session } from '../database/session.js';
import { OwnTable, type Big } from './own-table.js';
import { merged, savedMappingOf, topicsOf } from './saved-mappings.js';

interface SavedMappingRecord {
  id: Big;
  tenant: string;
  importer: string;
  import_id: string;
  /** The mapping, as JSON. The column has had this name since version 1. */
  lesson: string;
}

const MAPPINGS = new OwnTable<SavedMappingRecord>('rowgate_memory');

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

  async learn(session: Session, tenant: string, importId: string, sheet: SheetPlan): Promise<void> {
    const mapping = savedMappingOf(sheet);
    if (topicsOf(mapping).length === 0) return;
    const { importer } = sheet;
    await MAPPINGS.insert(session, [
      { tenant, importer, import_id: importId, lesson: JSON.stringify(mapping) },
    ]);
    for (const { id } of surplusOf(await this.newestFirst(session, tenant, importer)))
      await MAPPINGS.delete(session, { id });
  }

  async forget(session: Session, importId: string): Promise<void> {
    await MAPPINGS.delete(session, { import_id: importId });
  }

  /** For every tenant. */
  async forgetImporter(session: Session, importer: string): Promise<void> {
    await MAPPINGS.delete(session, { importer });
  }

  private newestFirst(
    session: Session,
    tenant: string,
    importer: string,
  ): Promise<SavedMappingRecord[]> {
    return MAPPINGS.select(session, { where: { tenant, importer }, orderBy: { id: 'DESC' } });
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
