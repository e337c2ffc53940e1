import { navigate } from '../state/address.js';
import { useAddress } from './use-address.js';

type Changes = Record<string, string | undefined>;

/** The part of a page's state that lives in its address. A blank value removes its name. */
export function useSearchParams(): [URLSearchParams, (changes: Changes) => void] {
  const [path] = useAddress();
  const query = useAddress.searchHook();

  function change(changes: Changes): void {
    const next = new URLSearchParams(query);
    for (const [name, value] of Object.entries(changes)) {
      if (value) next.set(name, value);
      else next.delete(name);
    }
    navigate(`${path}?${next.toString()}`, { replace: true });
  }
  return [new URLSearchParams(query), change];
}

/** Counts from 1, whatever the address says. */
export function pageIn(query: URLSearchParams): number {
  const page = query.get('page') ?? '';
  return /^[1-9]\d{0,8}$/.test(page) ? Number(page) : 1;
}
