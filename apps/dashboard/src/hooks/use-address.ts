import { address, navigate, pathOf } from '../state/address.js';
import { useStore } from './use-rowgate.js';

/** For wouter's `Router`. The path is as it stands in the address, not decoded. */
export function useAddress(): [string, typeof navigate] {
  return [pathOf(useStore(address)), navigate];
}

useAddress.searchHook = function useSearch(): string {
  return useStore(address).replace(/^[^?]*\??/, '');
};

useAddress.hrefs = (href: string): string => `#${href}`;
