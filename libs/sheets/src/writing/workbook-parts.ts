import { STYLES_XML } from './styles.js';
import { cutTo, MAIN_NAMESPACE, XML_DECLARATION, xmlText } from './xml-text.js';

export interface SheetEntry {
  name: string;
  hidden: boolean;
}

const LONGEST_SHEET_NAME = 31;
const PACKAGE = 'http://schemas.openxmlformats.org/package/2006';
const RELATIONSHIPS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const SPREADSHEET_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

export function sheetPath(index: number): string {
  return `xl/worksheets/sheet${index + 1}.xml`;
}

/** The nearest name that Excel accepts, that is no formula, and that is not taken. */
export function freeSheetName(wanted: string, taken: readonly string[]): string {
  const plain = wanted
    .replace(/[\\/?*[\]:\p{Cc}\p{Cs}]/gu, ' ')
    .replace(/^[\s'=+\-@＝＋－＠]+/, '');
  // Excel keeps the name History for itself.
  const used = [...taken, 'History'].map((name) => name.toLowerCase());
  for (let count = 1; ; count++) {
    const suffix = count === 1 ? '' : ` (${count})`;
    const stem = cutTo(plain, LONGEST_SHEET_NAME - suffix.length).replace(/[\s']+$/, '');
    const name = (stem || 'Sheet') + suffix;
    if (!used.includes(name.toLowerCase())) return name;
  }
}

/** Every part of a workbook but its sheets, by path. */
export function workbookParts(sheets: readonly SheetEntry[]): [path: string, xml: string][] {
  const paths = sheets.map((_, index) => sheetPath(index));
  const targets = paths.map((path): [string, string] => ['worksheet', path.replace('xl/', '')]);
  return [
    ['[Content_Types].xml', contentTypesXml(paths)],
    ['_rels/.rels', relationshipsXml([['officeDocument', 'xl/workbook.xml']])],
    ['xl/workbook.xml', workbookXml(sheets)],
    ['xl/_rels/workbook.xml.rels', relationshipsXml([...targets, ['styles', 'styles.xml']])],
    ['xl/styles.xml', STYLES_XML],
  ];
}

function workbookXml(sheets: readonly SheetEntry[]): string {
  const entries = sheets.map(({ name, hidden }, index) => {
    const state = hidden ? ' state="hidden"' : '';
    return `<sheet name="${xmlText(name)}" sheetId="${index + 1}"${state} r:id="rId${index + 1}"/>`;
  });
  return (
    `${XML_DECLARATION}<workbook xmlns="${MAIN_NAMESPACE}" xmlns:r="${RELATIONSHIPS}">` +
    `<bookViews><workbookView/></bookViews><sheets>${entries.join('')}</sheets></workbook>`
  );
}

function relationshipsXml(targets: [type: string, path: string][]): string {
  const entries = targets.map(
    ([type, path], index) =>
      `<Relationship Id="rId${index + 1}" Type="${RELATIONSHIPS}/${type}" Target="${path}"/>`,
  );
  return `${XML_DECLARATION}<Relationships xmlns="${PACKAGE}/relationships">${entries.join('')}</Relationships>`;
}

function contentTypesXml(sheetPaths: string[]): string {
  const typeOf = (path: string, type: string): string =>
    `<Override PartName="/${path}" ContentType="${SPREADSHEET_TYPE}.${type}+xml"/>`;
  return [
    `${XML_DECLARATION}<Types xmlns="${PACKAGE}/content-types">`,
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
    '<Default Extension="xml" ContentType="application/xml"/>',
    typeOf('xl/workbook.xml', 'sheet.main'),
    typeOf('xl/styles.xml', 'styles'),
    ...sheetPaths.map((path) => typeOf(path, 'worksheet')),
    '</Types>',
  ].join('');
}
