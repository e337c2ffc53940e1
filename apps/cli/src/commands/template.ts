import { once } from 'node:events';
import { templateFile, type FileFormat } from '#client';
import { RowgateError } from '#protocol';
import { UsageError } from '../common/exit-codes.js';
import type { ServerOptions } from '../common/options.js';
import { formatOfPath, OutputFile } from '../output/output-file.js';
import { print, printJson, say } from '../output/terminal.js';
import { withServer } from '../server/server-link.js';

export interface TemplateOptions extends ServerOptions {
  format?: FileFormat;
  output?: string;
}

export async function writeTemplate(name: string, options: TemplateOptions): Promise<void> {
  const format = chooseFormat(options);
  const file = options.output === undefined ? undefined : await OutputFile.at(options.output);
  const [importer] = await withServer(options, ({ connection }) =>
    connection.request('importers', { name }),
  );
  if (!importer) throw new RowgateError('unknown_importer', `There is no importer "${name}".`);
  if (importer.unusable) throw new RowgateError('unusable_importer', importer.unusable);

  const bytes = templateFile(importer, format);
  if (!file) return process.stdout.isTTY ? show(bytes) : pipe(bytes);
  await file.write(bytes);
  say(`Wrote the template for ${importer.name} to ${file.path}.`);
  if (options.json) printJson({ importer: importer.name, format, path: file.path });
}

function chooseFormat({ format, output, json }: TemplateOptions): FileFormat {
  const named = output === undefined ? undefined : formatOfPath(output);
  if (format && named && format !== named) {
    throw new UsageError(`--format ${format} does not fit the name ${output ?? ''}.`);
  }
  if (json && output === undefined) throw new UsageError('With --json, give --output too.');
  if (format === 'xlsx' && output === undefined && process.stdout.isTTY) {
    throw new UsageError("A terminal can't show a workbook. Give --output FILE, or redirect it.");
  }
  return format ?? named ?? 'csv';
}

/** Labels and examples are other people's text, which must not control the terminal. */
async function show(bytes: AsyncIterable<Uint8Array>): Promise<void> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of bytes) chunks.push(chunk);
  const text = new TextDecoder().decode(Buffer.concat(chunks));
  for (const line of text.split('\r\n').slice(0, -1)) print(line);
}

async function pipe(bytes: AsyncIterable<Uint8Array>): Promise<void> {
  for await (const chunk of bytes)
    if (!process.stdout.write(chunk)) await once(process.stdout, 'drain');
}
