import { deleteDB, openDB, type IDBPDatabase } from 'idb';
import { createImportId } from '#client';
import { RowgateError } from '#protocol';
import { t } from '../../i18n/text.js';

const NAME_PREFIX = 'rowgate-review-';
const STORE = 'pages';
/** An everyday file fits in this many characters, and so never touches the disk. */
const KEPT_IN_MEMORY = 4_000_000;

/** Holds a review's pages of rows, so that any can be shown without the tab holding them all. */
export class PageStore {
  private readonly name = NAME_PREFIX + createImportId();
  private readonly kept = new Map<string, string>();
  private keptSize = 0;
  private database: Promise<IDBPDatabase> | undefined;
  private isClosed = false;

  async put(key: string, content: unknown): Promise<void> {
    // A late page would make the database anew, and nothing would delete it.
    if (this.isClosed) return;
    const text = JSON.stringify(content);
    this.keptSize -= this.kept.get(key)?.length ?? 0;
    this.kept.delete(key);
    if (this.keptSize + text.length <= KEPT_IN_MEMORY) {
      this.kept.set(key, text);
      this.keptSize += text.length;
      return;
    }
    try {
      this.database ??= openDB(this.name, 1, { upgrade: (db) => db.createObjectStore(STORE) });
      const database = await this.database;
      const transaction = database.transaction(STORE, 'readwrite', { durability: 'relaxed' });
      await Promise.all([transaction.store.put(text, key), transaction.done]);
    } catch {
      throw new RowgateError('limit_exceeded', t('pageStore.noRoom'));
    }
  }

  async get<Content>(key: string): Promise<Content> {
    const text: unknown = this.kept.get(key) ?? (await (await this.database)?.get(STORE, key));
    if (typeof text === 'string') return JSON.parse(text) as Content;
    throw new RowgateError('unreadable_file', t('pageStore.cleared'));
  }

  async close(): Promise<void> {
    const { database } = this;
    this.isClosed = true;
    this.database = undefined;
    this.kept.clear();
    if (!database) return;
    (await database).close();
    await deleteDB(this.name);
  }
}

/** Removes what closed tabs left behind. One that a tab still has open goes only when it closes. */
export async function sweepPageStores(): Promise<void> {
  for (const { name } of await indexedDB.databases()) {
    if (name?.startsWith(NAME_PREFIX)) indexedDB.deleteDatabase(name);
  }
}
