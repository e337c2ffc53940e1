import { MAX_XLSX_ROWS, type WrittenColumn, type WrittenSheet } from './types.js';
import { columnLetters, cutTo, xmlText } from './xml-text.js';

/** Excel's limits. It calls a workbook damaged that passes one. */
const LONGEST = { title: 32, hint: 255, list: 255 };

/** Writes columns' hints and drop-downs, and gathers the lists that need a sheet of their own. */
export class Validations {
  private readonly lists: WrittenColumn[] = [];

  constructor(private readonly listSheetName: string) {}

  xmlFor(columns: readonly WrittenColumn[]): string {
    const rules = columns.flatMap((column, position) =>
      column.hint === undefined && !column.choices?.length ? [] : this.ruleFor(column, position),
    );
    if (rules.length === 0) return '';
    return `<dataValidations count="${rules.length}">${rules.join('')}</dataValidations>`;
  }

  listSheet(): WrittenSheet | undefined {
    const { lists } = this;
    if (lists.length === 0) return undefined;
    const length = Math.max(...lists.map(({ choices = [] }) => choices.length));
    const rows = Array.from({ length }, (_, index) =>
      lists.map(({ choices }) => choices?.[index] ?? ''),
    );
    const columns = lists.map(({ header }): WrittenColumn => ({ header, format: 'text' }));
    return { name: this.listSheetName, columns, pages: [rows] };
  }

  private ruleFor(column: WrittenColumn, position: number): string {
    const { header, hint = '', choices = [], takesOthers } = column;
    const letters = columnLetters(position);
    const common =
      `allowBlank="1" showInputMessage="1" promptTitle="${xmlText(cutTo(header, LONGEST.title))}" ` +
      `prompt="${xmlText(cutTo(hint, LONGEST.hint))}" sqref="${letters}2:${letters}${MAX_XLSX_ROWS}"`;
    if (choices.length === 0) return `<dataValidation ${common}/>`;
    return (
      `<dataValidation type="list" showErrorMessage="${takesOthers ? 0 : 1}" ${common}>` +
      `<formula1>${xmlText(this.sourceOf(column, choices))}</formula1></dataValidation>`
    );
  }

  private sourceOf(column: WrittenColumn, choices: string[]): string {
    const inline = choices.join(',');
    if (inline.length <= LONGEST.list && choices.every(isPlainWord)) return `"${inline}"`;
    const letters = columnLetters(this.lists.push(column) - 1);
    return `'${this.listSheetName}'!$${letters}$2:$${letters}$${choices.length + 1}`;
  }
}

/** A list that is spelt out can't quote its items, and makes numbers of those such as `01`. */
function isPlainWord(choice: string): boolean {
  return /^\p{L}[^,;"\p{Cc}]*$/u.test(choice);
}
