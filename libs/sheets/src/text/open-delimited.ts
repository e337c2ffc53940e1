import { msg } from '#messages';
import { READER_VERSION, type FileOptions } from '#protocol';
import type { ByteSource } from '../common/file-source.js';
import type { Effort, RawChunk, RawWorkbook } from '../common/raw-sheet.js';
import { damaged } from '../common/signatures.js';
import { decodeText, type TextChunk } from './decode.js';
import { readDelimited, SEP_LINE, type ParserOptions } from './delimited.js';
import { givenDelimiter } from './delimiter.js';
import { detectDialect, widthOf } from './detect-dialect.js';
import { USUAL_QUOTING, type Dialect } from './dialect.js';
import { findEscapedLines } from './escaped-lines.js';

export interface DelimitedFile {
  name: string;
  source: ByteSource;
  encoding: string;
  /** Its first lines, whole. */
  sample: string;
  isSampleWhole: boolean;
  /** Set for a file of failed rows, which shows its delimiter however odd its rows are. */
  ownDelimiter: string | undefined;
}

/** A sector that was never written, as a broken download or copy leaves it. */
const ZERO_BLOCK = '\0'.repeat(512);

export async function openDelimited(
  file: DelimitedFile,
  options: FileOptions,
  effort: Effort,
): Promise<RawWorkbook> {
  const { name, source, encoding, ownDelimiter } = file;
  const [sepLine = '', named] = SEP_LINE.exec(file.sample) ?? [];
  const sample = file.sample.slice(sepLine.length);
  const isPlain = ownDelimiter !== undefined || (options.readerVersion ?? READER_VERSION) === 1;

  const chosen = options.delimiter === undefined ? named : givenDelimiter(options.delimiter);
  const given = { ...(isPlain ? USUAL_QUOTING : options), delimiter: ownDelimiter ?? chosen };
  const looksFurther = given.escape === undefined && !effort.glance && !file.isSampleWhole;
  const laterLines = looksFurther ? await findEscapedLines(source, encoding, effort) : [];
  const dialect: Dialect = detectDialect(sample, given, laterLines);

  const parsing: ParserOptions = {
    trustsQuotes: ownDelimiter !== undefined,
    width: isPlain ? undefined : widthOf(sample, dialect),
  };
  const read = (): AsyncIterable<RawChunk> => {
    const text = decodeText(source(), encoding);
    return readDelimited(
      isPlain ? text : refusingZeros(name, text),
      dialect,
      sepLine.length,
      parsing,
    );
  };
  return {
    format: dialect.delimiter === '\t' ? 'Tab-separated text' : 'CSV',
    reading: { encoding, ...dialect },
    sheets: [{ name, hidden: false, layout: 'lines', read }],
  };
}

/** The rows that lay there are gone, and the two beside it would be read as one. */
async function* refusingZeros(
  name: string,
  chunks: AsyncIterable<TextChunk>,
): AsyncGenerator<TextChunk> {
  let before = '';
  for await (const chunk of chunks) {
    if (chunk.text.includes('\0')) {
      const text = before + chunk.text;
      if (text.includes(ZERO_BLOCK)) throw damaged(name, msg('fileKind.text'));
      before = text.slice(-ZERO_BLOCK.length);
    } else if (chunk.text !== '') before = '';
    yield chunk;
  }
}
