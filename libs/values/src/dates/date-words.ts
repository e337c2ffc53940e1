/** Each month in English, German, French, Spanish, Portuguese, Italian and Dutch, folded. */
const MONTHS = [
  'january januar janner janvier enero janeiro gennaio januari jan janv ene gen',
  'february februar fevrier febrero fevereiro febbraio februari feb febr fev fevr',
  'march marz maerz mars marzo marco maart mar mrz mrt',
  'april avril abril aprile apr avr abr',
  'may mai mayo maio maggio mei mag',
  'june juni juin junio junho giugno jun giu',
  'july juli juillet julio julho luglio jul juil lug',
  'august aout agosto augustus aug ago',
  'september septembre septiembre setiembre setembro settembre sep sept set',
  'october oktober octobre octubre outubro ottobre oct okt out ott',
  'november novembre noviembre novembro nov',
  'december dezember decembre diciembre dezembro dicembre dec dez dic',
].map((names) => names.split(' '));

const WEEKDAYS = new Set(
  `monday tuesday wednesday thursday friday saturday sunday mon tue tues wed thu thur thurs fri sat
  sun montag dienstag mittwoch donnerstag freitag samstag sonnabend sonntag mo di mi do fr sa so
  lundi mardi mercredi jeudi vendredi samedi dimanche lun mar mer jeu ven sam dim
  lunes martes miercoles jueves viernes sabado domingo mie jue vie sab dom
  segunda terca quarta quinta sexta seg ter qua qui sex
  lunedi martedi mercoledi giovedi venerdi sabato domenica gio
  maandag dinsdag woensdag donderdag vrijdag zaterdag zondag ma wo vr za zo`.split(/\s+/),
);

/** Words that join a date's parts, and the endings of ordinals. */
const FILLERS = new Set('the of de del den le el il feira st nd rd th er e ste o º ª'.split(' '));

const MONTH_NUMBERS = new Map(
  MONTHS.flatMap((names, index) => names.map((name) => [name, index + 1] as const)),
);

export function monthNumber(word: string): number | undefined {
  return MONTH_NUMBERS.get(word);
}

export function isWeekday(word: string): boolean {
  return WEEKDAYS.has(word);
}

export function isFiller(word: string): boolean {
  return FILLERS.has(word);
}
