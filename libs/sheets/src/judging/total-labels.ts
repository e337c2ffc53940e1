import type { Cell } from '#protocol';
import { codeAt } from './code-at.js';

/** `name` is a whole label that people and places are called too. `part` has other words besides. */
export type TotalLabel = 'whole' | 'name' | 'part';

const TOTAL_WORDS = `total totals subtotal subtotals grandtotal sumtotal totaux soustotal totale
  totali subtotale totales totais totaal subtotaal eindtotaal totalt summe summen gesamt gesamtsumme
  gesamtbetrag gesamtergebnis insgesamt zwischensumme zwischentotal endsumme endbetrag teilergebnis
  delsumma slutsumma delsum totalsum i-alt yhteensä välisumma loppusumma samtals razem ogółem łącznie
  podsuma celkem mezisoučet součet spolu medzisúčet összesen részösszeg végösszeg ukupno skupaj
  kokku kopā iš-viso toplam aratoplam jumlah tổng-cộng tổng-số итого итог всего подытог разом всього усього общо
  укупно σύνολο υποσύνολο المجموع الإجمالي إجمالي סה"כ سرجمع कुल รวม รวมทั้งหมด 合計 合计 総計 总计 總計
  小計 小计 総合計 累計 累计 共计 합계 총계 소계 총합계 σ ∑`;

const NAME_WORDS = 'sum suma summa soma somma somme som viso 計 计 계';

/** These say which total it is, or what it is the total of. */
const QUALIFIER_WORDS = `grand sub running overall net gross amount all of the due page général
  générale generale general geral gral sous montant parcial parziale complessivo importe netto brutto
  ht ttc genel ara общий загальний γενικό eur usd gbp chf`;

const TOTALS = wordSet(TOTAL_WORDS);
const ALSO_NAMES = wordSet(NAME_WORDS);
const QUALIFIERS = wordSet(QUALIFIER_WORDS);

const FIGURES = wordSet(`average avg mean median min max minimum maximum count vat tax durchschnitt
  mittelwert anzahl mwst moyenne tva promedio media iva gemiddelde btw среднее ндс 平均`);

const [SPACE, BRACKET, STAR] = [0x20, 0x28, 0x2a];
const LONGEST_LABEL = 80;
const LONGEST_WHOLE_LABEL = 32;
const UNSPACED_TOTAL = /合計|合计|総計|总计|總計|小計|小计|集計|汇总|합계|소계|요약/;
/** As in `Monatssumme` and `Nord Ergebnis`. */
const COMPOUND = /^gesamt|(summe|summa|totaal|ergebnis)$/;

/** So many letters tell a first word from nearly all others. */
const START_LENGTH = 4;
/** From here on, scripts have a character for a word, and may put a space after each. */
const FIRST_IDEOGRAPH = 0x2e80;

/** The place of each letter in the alphabet, and 0 for any other character. */
const ASCII_LETTERS = Uint8Array.from(
  { length: 0x80 },
  (_, code) => 'abcdefghijklmnopqrstuvwxyz'.indexOf(String.fromCharCode(code).toLowerCase()) + 1,
);

/** Has a 1 at the hash of each word. A table is several times quicker than a set. */
const STARTS = new Uint8Array(0x10000);
for (const written of `${TOTAL_WORDS} ${NAME_WORDS} ${QUALIFIER_WORDS}`.split(/\s+/)) {
  for (const word of [written, wordsOf(written).join(' ').normalize()]) {
    const capitalised = word.charAt(0).toUpperCase() + word.slice(1);
    for (const spelling of [word, word.toUpperCase(), capitalised]) STARTS[startOf(spelling)] = 1;
  }
}

/** Is asked of every row, so it passes over a long label, and one whose first word is no clue. */
export function beginsAsTotal(cell: Cell | undefined): boolean {
  if (typeof cell !== 'string' || cell === '' || cell.length > LONGEST_WHOLE_LABEL) return false;
  const first = codeAt(cell, 0);
  const isDecorated = first === STAR || first === BRACKET || first === SPACE;
  const start = startOf(isDecorated ? cell.replace(/^[*( ]+/, '') : cell);
  return STARTS[start] === 1 && totalLabelOf(cell) !== undefined;
}

/** Whether it names a figure that is given below a total. */
export function isFigureLabel(cell: Cell | undefined): boolean {
  return typeof cell === 'string' && FIGURES.has(wordsOf(cell.slice(0, LONGEST_LABEL))[0] ?? '');
}

export function totalLabelOf(cell: Cell | undefined): TotalLabel | undefined {
  if (typeof cell !== 'string' || cell.length > LONGEST_LABEL) return undefined;
  const words = wordsOf(cell.replace(/(?<=\S.*)\(.*\)/, ''));
  const own = words.filter((word) => !QUALIFIERS.has(word));
  if (TOTALS.has(words.join('')) || TOTALS.has(own.join(''))) return 'whole';
  if (ALSO_NAMES.has(own.join(''))) return words.length > 1 ? 'whole' : 'name';

  const isTotal = (word: string): boolean => TOTALS.has(word) || ALSO_NAMES.has(word);
  if (own.length > 0 && own.every(isTotal)) return 'whole';
  const hasTotal = own.some((word) => isTotal(word) || COMPOUND.test(word));
  return hasTotal || UNSPACED_TOTAL.test(cell) ? 'part' : undefined;
}

/** In lower case and without accents, which people often leave off. */
export function wordsOf(text: string): string[] {
  const folded = text
    .toLowerCase()
    .normalize('NFD')
    .replace(/[\u0300-\u036f"״]/g, '');
  return folded.match(/[\p{L}\p{M}\p{N}∑]+/gu) ?? [];
}

function wordSet(words: string): Set<string> {
  return new Set(words.split(/\s+/).map((word) => wordsOf(word).join('')));
}

/** A hash of the first four characters, which is the same for any case of ASCII. */
function startOf(text: string): number {
  const first = codeAt(text, 0);
  if (first >= FIRST_IDEOGRAPH) return first;
  let hash = 0;
  for (let index = 0; index < START_LENGTH; index++) {
    const code = index < text.length ? codeAt(text, index) : 0;
    hash = hash * 37 + (code < ASCII_LETTERS.length ? (ASCII_LETTERS[code] ?? 0) : code);
  }
  return hash & 0xffff;
}
