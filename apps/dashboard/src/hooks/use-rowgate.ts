import { createContext, use, useSyncExternalStore } from 'react';
import type { Rowgate } from '../state/rowgate.js';
import type { Store } from '../state/store.js';

export const RowgateContext = createContext<Rowgate | undefined>(undefined);

export function useRowgate(): Rowgate {
  const rowgate = use(RowgateContext);
  if (!rowgate) throw new Error('RowgateContext is missing.');
  return rowgate;
}

export function useStore<Value>(store: Store<Value>): Value {
  return useSyncExternalStore(store.subscribe, store.get);
}
