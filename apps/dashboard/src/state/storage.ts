// Where a browser blocks site data, or denies it to another site's frame, merely naming an area throws.
type Area = 'localStorage' | 'sessionStorage';

/** What a full or forbidden area did not take. It lasts as long as the page. */
const unsaved: Record<Area, Map<string, string>> = {
  localStorage: new Map(),
  sessionStorage: new Map(),
};

export function readStored(area: Area, key: string): string | undefined {
  try {
    return unsaved[area].get(key) ?? window[area].getItem(key) ?? undefined;
  } catch {
    return undefined;
  }
}

export function store(area: Area, key: string, value: string): void {
  try {
    window[area].setItem(key, value);
    unsaved[area].delete(key);
  } catch {
    // An older value must not come back after a reload.
    removeStored(area, key);
    unsaved[area].set(key, value);
  }
}

export function removeStored(area: Area, key: string): void {
  unsaved[area].delete(key);
  try {
    window[area].removeItem(key);
  } catch {
    // A forbidden area holds nothing.
  }
}
