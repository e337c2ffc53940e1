import { readStored, store } from './storage.js';
import { Store } from './store.js';

/** Only so many are kept, since each may cost a request at the next visit. */
const MOST_IDS = 30;

/** A list of ids that outlasts the tab, and is the same in every tab of this browser. */
export class StoredIds extends Store<string[]> {
  constructor(private readonly key: string) {
    super(read(key));
    addEventListener('storage', (event) => event.key === key && this.set(read(key)));
  }

  add(id: string): void {
    if (!this.get().includes(id)) this.write([...this.get(), id].slice(-MOST_IDS));
  }

  remove(id: string): void {
    if (this.get().includes(id)) this.write(this.get().filter((each) => each !== id));
  }

  private write(ids: string[]): void {
    store('localStorage', this.key, ids.join(' '));
    this.set(ids);
  }
}

function read(key: string): string[] {
  return readStored('localStorage', key)?.match(/[\w-]+/g) ?? [];
}
