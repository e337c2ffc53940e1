import { useAddress } from '../../hooks/use-address.js';

export function importerHref(name: string): string {
  return `/importers/${encodeURIComponent(name)}`;
}

/** wouter decodes only part of a path, after which a name with `%` or `/` can't be told any more. */
export function useImporterName(): string {
  const [path] = useAddress();
  const written = path.split('/')[2] ?? '';
  try {
    return decodeURIComponent(written);
  } catch {
    return written;
  }
}
