import { attribute, readPart } from '../workbook/xml.js';
import type { ZipArchive } from '../workbook/zip-archive.js';

export interface Relationship {
  id: string;
  /** The last word of the type, which strict and ordinary workbooks share. */
  type: string;
  path: string;
}

/** The parts that a part refers to. The package itself has the empty path. */
export async function readRelationships(zip: ZipArchive, part: string): Promise<Relationship[]> {
  const folder = part.slice(0, part.lastIndexOf('/') + 1);
  const list = `${folder}_rels/${part.slice(folder.length)}.rels`;
  const relationships: Relationship[] = [];
  if (!zip.has(list)) return relationships;

  await readPart(zip, list, {
    open(name, attributes) {
      if (name !== 'Relationship') return;
      const value = (key: string): string => attribute(attributes, key) ?? '';
      const type = value('Type').split('/').at(-1) ?? '';
      relationships.push({ id: value('Id'), type, path: resolve(folder, value('Target')) });
    },
  });
  return relationships;
}

function resolve(folder: string, target: string): string {
  const path = target.replaceAll('\\', '/');
  const steps: string[] = [];
  for (const step of (path.startsWith('/') ? path : folder + path).split('/')) {
    if (step === '..') steps.pop();
    else if (step !== '' && step !== '.') steps.push(step);
  }
  return steps.join('/');
}
