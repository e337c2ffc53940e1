import { ENCODINGS } from '#sheets';

const tables = new Map<string, Map<string, number[]>>();

/** Every character of a code page with its bytes, found by asking the platform's decoder. */
function tableOf(encoding: string) {
  if (tables.has(encoding)) return tables.get(encoding);
  const table = new Map<string, number[]>();
  const decoder = new TextDecoder(encoding);
  const learn = (...bytes: number[]) => {
    const text = decoder.decode(Uint8Array.from(bytes), { stream: true }) + decoder.decode();
    const isOne = text.length === 1 && !/[\ufffd\p{Cc}\p{Co}]/u.test(text);
    if (isOne && !table.has(text)) table.set(text, bytes);
    return isOne;
  };
  for (let lead = 0x80; lead <= 0xff; lead++) {
    if (learn(lead)) continue;
    for (let trail = 0x40; trail <= 0xfe; trail++) learn(lead, trail);
  }
  tables.set(encoding, table);
  return table;
}

export function encode(text: string, encoding: string): Buffer {
  if (encoding === 'utf-8') return Buffer.from(text);
  if (encoding === 'utf-16le') return Buffer.from(text, 'utf16le');
  if (encoding === 'utf-16be') return Buffer.from(text, 'utf16le').swap16();
  const bytesOf = (character: string) => {
    const bytes = character < '\x80' ? [character.charCodeAt(0)] : tableOf(encoding).get(character);
    if (!bytes) throw new Error(`${encoding} has no ${character}`);
    return bytes;
  };
  return Buffer.from([...text].flatMap(bytesOf));
}

export const REPERTOIRES = new Map(
  ENCODINGS.map(({ name }) => [
    name,
    name.startsWith('utf-') ? [...'éß€Ж一漢😀\ufffd'] : [...tableOf(name).keys()],
  ]),
);
