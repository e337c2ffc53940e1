/** What is written around a number's digits. */
export interface Affixes {
  sign: '' | '+' | '-';
  /** A currency as it was written, `%`, or nothing. */
  unit: string;
}

const CURRENCY_CODES = `AED ARS AUD BDT BGN BRL CAD CHF CLP CNY COP CZK DKK EGP EUR GBP HKD HUF IDR
  ILS INR ISK JPY KES KRW MAD MXN MYR NGN NOK NZD PEN PHP PKR PLN RMB RON RSD RUB SAR SEK SGD THB
  TRY TWD UAH USD VND ZAR`;
const CURRENCY_WORDS = 'kr kr. Kr Kr. zł Kč Ft lei Fr. SFr. Rs Rs. Rp RM TL руб руб. грн 円 元 원';
const CURRENCY_NAMES = new Set(`${CURRENCY_CODES} ${CURRENCY_WORDS}`.split(/\s+/));
/** A cent sign is left out: 50¢ is not 50 in a column of dollars. */
const CURRENCY_SIGN = /^(?:[A-Z]{1,3}[$¥£]|\$[A-Z]{2}|(?![¢￠])\p{Sc})$/u;

const SIGN_CHARACTERS = /[-+()]/g;
const UNIT_AMONG_SIGNS = /^[-+( )]*([^-+( )]*)[-+( )]*$/;
/** The signs before and after the digits, with `#` in the place of those. */
const SIGNS = new Map<string, Affixes['sign']>([
  ['#', ''],
  ['+#', '+'],
  ['-#', '-'],
  ['#-', '-'],
  ['(#)', '-'],
]);
const NONE: Affixes = { sign: '', unit: '' };

/** Takes at most one sign and one unit, in any usual order: `-$5`, `$-5`, `$(5)`, `5 €-`. */
export function readAffixes(before: string, after: string): Affixes | undefined {
  if (before === '' && after === '') return NONE;
  const sign = SIGNS.get(`${signsIn(before)}#${signsIn(after)}`);
  const unitBefore = UNIT_AMONG_SIGNS.exec(before)?.[1];
  const unitAfter = UNIT_AMONG_SIGNS.exec(after)?.[1];
  if (sign === undefined || unitBefore === undefined || unitAfter === undefined) return undefined;
  if (unitBefore !== '' && unitAfter !== '') return undefined;

  const unit = unitBefore + unitAfter;
  const isKnown = unit === '' || unit === '%' || CURRENCY_NAMES.has(unit);
  return isKnown || CURRENCY_SIGN.test(unit) ? { sign, unit } : undefined;
}

function signsIn(text: string): string {
  return text.match(SIGN_CHARACTERS)?.join('') ?? '';
}
