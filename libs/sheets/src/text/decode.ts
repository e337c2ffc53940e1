import { errorCell, type Cell } from '#protocol';
import type { ByteChunk } from '../common/file-source.js';
import { decodeValidUtf8, endOfWholeUtf8, recut } from './utf8.js';

export interface TextChunk {
  text: string;
  progress: number;
}

/**
 * Stands for a byte that can't be decoded. Half a surrogate pair occurs in no real text, whereas a
 * file may hold U+FFFD itself.
 */
const UNDECODABLE = '\udc80';

/** Decoders give a C1 control for a byte to which their code page assigns nothing. */
const UNASSIGNED = /[\ufffd\x80-\x9f]/g;

const lenient = new TextDecoder('utf-8', { ignoreBOM: true });

/** Gives the same text wherever the chunks are cut, without a byte order mark. */
export async function* decodeText(
  chunks: AsyncIterable<ByteChunk> | Iterable<ByteChunk>,
  encoding: string,
): AsyncGenerator<TextChunk> {
  let atStart = true;
  for await (const { text, progress } of decodeChunks(chunks, encoding)) {
    yield { text: atStart && text.startsWith('\ufeff') ? text.slice(1) : text, progress };
    atStart &&= text === '';
  }
}

/** Decoded text as a cell, which is an error if any of its bytes could not be decoded. */
export function textCell(text: string): Cell {
  if (text.isWellFormed()) return text;
  return errorCell('badByte', text.toWellFormed());
}

async function* decodeChunks(
  chunks: AsyncIterable<ByteChunk> | Iterable<ByteChunk>,
  encoding: string,
): AsyncGenerator<TextChunk> {
  if (encoding === 'utf-8') {
    // Node's streaming decoder is slow, and its strings take two bytes for every character.
    for await (const { bytes, progress } of recut(chunks, endOfWholeUtf8)) {
      yield { text: decodeValidUtf8(bytes) ?? decodeDamagedUtf8(bytes), progress };
    }
  } else if (encoding.startsWith('utf-16')) {
    const evenEnd = (bytes: Uint8Array): number => bytes.length - (bytes.length % 2);
    for await (const { bytes, progress } of recut(chunks, evenEnd)) {
      yield { text: decodeUtf16(bytes, encoding === 'utf-16le'), progress };
    }
  } else {
    // Without `stream`, Node 20 reads windows-1252 as Latin-1.
    const decoder = new TextDecoder(encoding);
    for await (const { bytes, progress } of chunks) {
      const text = decoder.decode(bytes, { stream: true });
      yield { text: text.replace(UNASSIGNED, UNDECODABLE), progress };
    }
    if (decoder.decode() !== '') yield { text: UNDECODABLE, progress: 1 };
  }
}

function decodeDamagedUtf8(bytes: Uint8Array): string {
  const decode = (start: number, end: number): string =>
    lenient.decode(bytes.subarray(start, end)).replaceAll('\ufffd', UNDECODABLE);

  // A U+FFFD that the file spells out is text like any other.
  const pieces: string[] = [];
  let start = 0;
  for (let index = bytes.indexOf(0xef); index !== -1; index = bytes.indexOf(0xef, index + 1)) {
    if (bytes[index + 1] !== 0xbf || bytes[index + 2] !== 0xbd) continue;
    pieces.push(decode(start, index));
    start = index + 3;
  }
  return [...pieces, decode(start, bytes.length)].join('\ufffd');
}

/** Unit by unit, so that a lone surrogate stays one. */
function decodeUtf16(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const pieces: string[] = [];
  let units: number[] = [];
  for (let index = 0; index + 1 < bytes.length; index += 2) {
    if (units.push(view.getUint16(index, littleEndian)) < 4096) continue;
    pieces.push(String.fromCharCode(...units));
    units = [];
  }
  pieces.push(String.fromCharCode(...units), bytes.length % 2 === 1 ? UNDECODABLE : '');
  return pieces.join('');
}
