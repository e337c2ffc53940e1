import { readStored, store } from './storage.js';

const KEY = 'rowgate:sent';
/** Each costs a request when a file is picked. */
const MOST_IDS = 5;

/** The last imports that this tab started. It outlasts a reload, and no other tab sees it. */
export class SentHere {
  all(): string[] {
    return readStored('sessionStorage', KEY)?.match(/[\w-]+/g) ?? [];
  }

  add(id: string): void {
    const ids = new Set([...this.all(), id]);
    store('sessionStorage', KEY, [...ids].slice(-MOST_IDS).join(' '));
  }
}
