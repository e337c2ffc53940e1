import { ZipWriter } from '@zip.js/zip.js/lib/zip-core-custom.js';

export interface ZipPart {
  path: string;
  texts: AsyncIterable<string> | Iterable<string>;
}

/** Older spreadsheet programs refuse ZIP64, which a part of unknown size would otherwise get. */
const OPTIONS = { zip64: false, useWebWorkers: false, extendedTimestamp: false };

/** Packs each part to its end before it asks for the next, and no faster than the bytes are taken. */
export async function* writeZip(parts: AsyncIterable<ZipPart>): AsyncGenerator<Uint8Array> {
  let breakOff: (error: unknown) => void = () => undefined;
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>({
    start(controller) {
      breakOff = (error) => controller.error(error);
    },
  });
  pack(parts, writable).catch(breakOff);

  const reader = readable.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    await reader.cancel().catch(() => undefined);
  }
}

async function pack(parts: AsyncIterable<ZipPart>, output: WritableStream): Promise<void> {
  const zip = new ZipWriter(output, OPTIONS);
  for await (const { path, texts } of parts) await zip.add(path, streamOf(texts));
  await zip.close();
}

function streamOf(texts: ZipPart['texts']): ReadableStream<Uint8Array> {
  const encoder = new TextEncoder();
  const source = (async function* () {
    yield* texts;
  })();
  return new ReadableStream({
    async pull(controller) {
      const next = await source.next();
      if (next.done) controller.close();
      else controller.enqueue(encoder.encode(next.value));
    },
  });
}
