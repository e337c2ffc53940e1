const KEY = 'rowgate:sent';
/** Each costs a request when a file is picked. */
const MOST_IDS = 5;

/** The last imports that this tab started. It outlasts a reload, and no other tab sees it. */
export class SentHere {
  all(): string[] {
    return sessionStorage.getItem(KEY)?.match(/[\w-]+/g) ?? [];
  }

  add(id: string): void {
    const ids = new Set([...this.all(), id]);
    sessionStorage.setItem(KEY, [...ids].slice(-MOST_IDS).join(' '));
  }
}
