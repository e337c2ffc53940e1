import { createWriteStream } from 'node:fs';
import { Readable, Writable } from 'node:stream';
import { ZipWriter } from '@zip.js/zip.js';
import { customer, CUSTOMERS } from './shapes/customers.js';

const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const PACKAGE = 'http://schemas.openxmlformats.org/package/2006';
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';
const UNIX_EPOCH_SERIAL = 25_569;
const PIECE_LENGTH = 256 * 1024;

const FIXED_PARTS = {
  '[Content_Types].xml': `<Types xmlns="${PACKAGE}/content-types">
    <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
    <Override PartName="/xl/workbook.xml" ContentType="${TYPE}.sheet.main+xml"/>
    <Override PartName="/xl/worksheets/sheet1.xml" ContentType="${TYPE}.worksheet+xml"/>
    <Override PartName="/xl/styles.xml" ContentType="${TYPE}.styles+xml"/>
    <Override PartName="/xl/sharedStrings.xml" ContentType="${TYPE}.sharedStrings+xml"/></Types>`,
  '_rels/.rels': `<Relationships xmlns="${PACKAGE}/relationships">
    <Relationship Id="rId1" Type="${RELATIONS}/officeDocument" Target="xl/workbook.xml"/></Relationships>`,
  'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATIONS}">
    <sheets><sheet name="customers" sheetId="1" r:id="rId1"/></sheets></workbook>`,
  'xl/_rels/workbook.xml.rels': `<Relationships xmlns="${PACKAGE}/relationships">
    <Relationship Id="rId1" Type="${RELATIONS}/worksheet" Target="worksheets/sheet1.xml"/>
    <Relationship Id="rId2" Type="${RELATIONS}/styles" Target="styles.xml"/>
    <Relationship Id="rId3" Type="${RELATIONS}/sharedStrings" Target="sharedStrings.xml"/></Relationships>`,
  'xl/styles.xml': `<styleSheet ${MAIN}><fonts count="1"><font/></fonts>
    <fills count="1"><fill><patternFill patternType="none"/></fill></fills>
    <borders count="1"><border/></borders>
    <cellXfs count="3"><xf numFmtId="0"/><xf numFmtId="2"/><xf numFmtId="14"/></cellXfs></styleSheet>`,
};

/** Writes the customers as Excel would: shared strings, and real number and date cells. */
export async function writeCustomersXlsx(path: string, rows: number): Promise<void> {
  const output = Writable.toWeb(createWriteStream(path));
  const zip = new ZipWriter(output, { useWebWorkers: false, zip64: false });
  const add = (name: string, xml: Iterable<string>): Promise<unknown> =>
    zip.add(name, Readable.toWeb(Readable.from(inPieces(xml))));

  const strings = new Map<string, number>();
  for (const [name, xml] of Object.entries(FIXED_PARTS)) await add(name, [xml]);
  await add('xl/worksheets/sheet1.xml', sheetXml(rows, strings));
  await add('xl/sharedStrings.xml', stringsXml(strings));
  await zip.close();
}

function* sheetXml(rows: number, strings: Map<string, number>): Generator<string> {
  const cellBody = (text: string, column: string | undefined): string => {
    if (column === 'balance') return `s="1"><v>${Number(text)}`;
    if (column === 'signed_up_on')
      return `s="2"><v>${Date.parse(text) / 86_400_000 + UNIX_EPOCH_SERIAL}`;
    const index = strings.get(text) ?? strings.size;
    strings.set(text, index);
    return `t="s"><v>${index}`;
  };

  yield `<worksheet ${MAIN}><dimension ref="A1:H${rows + 1}"/><sheetData>`;
  for (let number = 1; number <= rows + 1; number++) {
    const isHeader = number === 1;
    const cells = (isHeader ? CUSTOMERS.header : customer(number - 2)).map((text, index) => {
      const body = cellBody(text, isHeader ? undefined : CUSTOMERS.header[index]);
      return `<c r="${String.fromCharCode(65 + index)}${number}" ${body}</v></c>`;
    });
    yield `<row r="${number}" spans="1:${cells.length}">${cells.join('')}</row>`;
  }
  yield '</sheetData></worksheet>';
}

function* stringsXml(strings: Map<string, number>): Generator<string> {
  yield `<sst ${MAIN} uniqueCount="${strings.size}">`;
  for (const text of strings.keys()) {
    yield `<si><t>${text.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</t></si>`;
  }
  yield '</sst>';
}

function* inPieces(xml: Iterable<string>): Generator<Uint8Array> {
  let piece = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
  for (const text of xml) {
    piece += text;
    if (piece.length < PIECE_LENGTH) continue;
    yield Buffer.from(piece);
    piece = '';
  }
  yield Buffer.from(piece);
}
