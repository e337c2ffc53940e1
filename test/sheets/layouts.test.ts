import { xlsxBytes } from '../support/workbooks.js';
import { fileOf, read } from './read.js';

/** Each flagged row, as `5 total`. Rows are parted by bars here, for short. */
async function flagsOf(lines: string, options = {}, end = '\n') {
  const { rows } = await read(lines.replaceAll('|', '\n') + end, options);
  return rows.flatMap(({ number, flag }) => (flag ? `${number} ${flag}` : [])).join(', ');
}

const STOCK = 'item,qty|Saw,4|Axe,11|Awl,2';
const SHOP = 'item,colour,qty,price|Saw,red,4,9.50|Axe,blue,11,12.00|Awl,red,2,3.25';

describe('a total', () => {
  it.each([
    [`${STOCK}|Total,17`, '5 total'],
    [`${STOCK}||GRAND TOTAL:,17`, '6 total'],
    [`${STOCK}|Total sales,17`, '5 total'],
    [`${STOCK}|合 計,17`, '5 total'],
    [`${STOCK}|Итого,17`, '5 total'],
    [`${STOCK}|Osszesen,17`, '5 total'],
    [`${SHOP}|,Total,17,24.75`, '5 total'],
    [`${SHOP}|Total (3 items),,,$24.75`, '5 total'],
    ['day;sum|1.5.2024;1.200,50 €|2.5.2024;-0,25 €|Summe;1.200,25 €', '4 total'],
    ['a,b,n|N,x,1|N,y,2|N Total,,3|S,x,5|S Total,,5|Total,,8', '4 total, 6 total, 7 total'],
    [
      'a,n|w,1|x,2|Subtotal,3|y,4|Subtotal,4|Total,7|z,9|Subtotal,9|Total,9|Grand total,16',
      '4 total, 6 total, 7 total, 9 total, 10 total, 11 total',
    ],
    ['item;amt|Saw;1 200 руб.|Axe;300 руб.|Итого;1 500 руб.', '4 total'],
    ['id,item,qty|1,Saw,4|2,Axe,11|3,Total,15', '4 total'],
    ['a,b,n|N,x,4|N,y,11|N,Total,15|S,x,2|S,y,3|S,Total,6', '4 total, 7 total_label'],
    ['item,hours|Saw,1:30|Axe,2:15|Total,3:45', '4 total_label'],
    ['item,qty,price|Saw,4,2.50|Axe,11,3.50|Awl,2,1.00|Yekun,17,2.33', '5 sum'],
    [`${STOCK}|Total,17|Average,5.67`, '5 total, 6 note'],
    [`${STOCK}|Total,99`, '5 total_label'],
    [`${STOCK}|Total,99|Bit,5`, '5 total_label'],
    ['item,qty|Total,17|Saw,4|Axe,13', '2 total_label'],
    [`${SHOP}|Total,,17,8.25`, '5 total_label'],
    [`${STOCK}|Guztira,17`, '5 sum'],
    ['id,item,qty|1,Saw,4|2,Axe,11|3,Awl,2|4,Yekun,17', '5 sum'],
    [`${STOCK}|Guztira,17||Iturria: denda`, '5 sum, 7 note'],
    [`${SHOP}|,,17,24.75|Bit,red,1,1.00`, '5 sum'],
    ['a,n|x,1.50|y,2.25|z,0.33|Total of May,4.09', '5 sum'],
    ['a,n|w,4|x,11|Hizo A,15|y,2|z,6|Hizo B,8|Osoa,23', '4 sum, 7 sum, 8 sum'],
  ])('in %s is %s', async (lines, flags) => expect(await flagsOf(lines)).toBe(flags));

  it('is found in a workbook, whose numbers are typed', async () => {
    const rows = [
      ['item', 'price'],
      ['Saw', 0.1],
      ['Axe', 0.2],
      ['Total', 0.3],
    ];
    expect((await read(xlsxBytes([{ name: 'S', rows }]))).rows[2].flag).toBe('total');
  });

  it('is not filled down, and passes nothing down', async () => {
    const text = 'region,city,n\nNorth,Oslo,1\n,Bodø,2\nTotal,,3\n,Alta,4\n';
    const { texts } = await read(text, { fillDown: [0] });
    expect(texts.join(' ')).toBe('North,Oslo,1 North,Bodø,2 Total,,3 North,Alta,4');
  });
});

describe('another row that is no data', () => {
  it.each([
    [`${STOCK}|item,qty|Bit,5`, '5 header'],
    [`${STOCK}|\ufeff"item","qty"|Bit,5`, '5 header'],
    [`${STOCK}|ITEM,QTY|Bit,5`, '5 subheading'],
    [
      'name,city|Ada,Oslo|city,name|Rome,Bo|name,city|Cy,Bern',
      '3 second_table, 4 second_table, 5 header',
    ],
    ['Page 1|name,n|Ada,1|Bo,2|Page 2|name,n|Cy,4', '5 note, 6 header'],
    ['```csv|name,city|Ada,Oslo|```', '4 fence'],
    ['```|Ada,36|Bo,41|```', '1 fence, 4 fence'],
    ['Sure, here it is:|```csv|name|Ada|```|Anything else?', '5 fence, 6 note'],
    [`${STOCK}|Prices include tax`, '5 note'],
    [`${STOCK}|Alle Preise inkl. MwSt.,`, '5 note'],
    [`${STOCK}|価格はすべて税込みです。,`, '5 note'],
    [`${STOCK}|Prices exclude tax, see our terms`, '5 note'],
    [`${STOCK}||Confidential,|Draft,`, '6 note, 7 note'],
    [`${SHOP}||Printed by:,Ada,,`, '6 note'],
    ['n|1|5||(2 rows affected)', '5 note'],
    ['place;temp|;[°C]|Hall;21.5|Yard;22.5', '2 subheading'],
    ['t,speed|s,(km/h)|1,20|2,30|t,speed|s,(km/h)|4,70', '2 subheading, 5 header, 6 subheading'],
    ['name,n|----,--|Ada,1|Bo,2', '2 subheading'],
    [
      `${STOCK}||day,note|2024-05-01,late|2024-05-02,early`,
      '6 second_table, 7 second_table, 8 second_table',
    ],
    [
      `${SHOP}||Staff,,,|region,staff,,|North,4,,`,
      '6 second_table, 7 second_table, 8 second_table',
    ],
    [`${STOCK}||region,staff,boss|North,4,Ada`, '6 second_table, 7 second_table'],
    [`${SHOP}|Bit,5,1.25|Nut,red,1,0.10`, '5 shifted'],
    [`${SHOP}|Bit,red,1.25`, '5 shifted'],
    [`${STOCK}||Lieferant,Kosten|Acme,31`, '6 second_table, 7 second_table'],
    [`${STOCK}||Generated,2024-05-01`, '6 note'],
    ['name,city|Ann,Rome|Cy,Bern|Di,Graz|\ufeffname,city|Bob,Oslo', '5 header'],
    ['name,area|,1000 ha|A,20.5|B,3', '2 subheading'],
    ['name,street,city|Ada,High St,Oslo|Bo,Low St,Rome|Cy,Oslo|Di,Mill Rd,Bern', '4 shifted'],
    ['name,city,note|Ada,Oslo,|Vale,Bo,Rome,|Cy,Bern,', '3 shifted'],
  ])('in %j is %s', async (lines, flags) => expect(await flagsOf(lines)).toBe(flags));

  it('is the last, if that is short and has no line end', async () => {
    expect(await flagsOf(`${SHOP}|Bit,red,1`, {}, '')).toBe('5 cut_off');
    expect(await flagsOf(`${SHOP}|Heavy duty claw hamm`, {}, '')).toBe('5 cut_off');
    expect(await flagsOf(`${SHOP}|Bit,red,1`)).toBe('');
    expect(await flagsOf(`${SHOP}|Bit,red|Nut|Pin,red,1`, {}, '')).toBe('');
    expect(await flagsOf(`${SHOP}|Bit,red,1|Nut`, { lastRow: 5 }, '')).toBe('');
  });

  it('is the last, if it ends in a number that lacks the decimals of all the others', async () => {
    const lines = `sku,price${'|A,10.50'.repeat(30)}`;
    expect(await flagsOf(`${lines}|B,12`, {}, '')).toBe('32 cut_off');
    expect(await flagsOf(`${lines}|B,129.50`, {}, '')).toBe('');
    expect(await flagsOf(`${lines}|B,`, {}, '')).toBe('');
  });
});

it.each([
  'item,qty|Saw,1|Axe,2|Awl,3',
  'item,qty|Saw,1|Axe,2|Awl,3|Bit,6|Nut,5',
  'item,qty|Saw,0|Axe,0|Awl,0|Bit,0',
  'item,qty|Saw,5|Axe,0|Awl,0|Bit,5',
  'item,qty,price|Saw,1,5|Axe,2,7|Awl,3,1|Bit,6,2',
  `${STOCK}|Total Care Kit,40`,
  `${SHOP}|Total Care Kit,,40,1.00`,
  'name,city,age|Ada,Oslo,30|Suma,Pune,41|Bo,Rome,22',
  'key,en,de|sum,Sum,Summe|total,Total,Gesamt|net,Net,Netto',
  'id,title,year|1,Alien,1979|2,Heat,1995|3,Total Recall,|4,Jaws,1975',
  'id,name|1,Soap|2,Brush|3,Total Care Kit|4,Comb',
  'name,qty|Soap,1|Brush,2|Total Care Kit,3|Comb,9',
  'name,age|Ann,31|Tong,22|Suma,20|Bob,40',
  'sku,stock,price,note|A,1,5.50,a|B,1,7.25,b|C,2,2.10,c|D,4,9.99,|E,2,3.00,d',
  'name,city,note|Ann,Rome,x|Bob,Oslo,y||Cy,Bern|Di,Graz|Ed,Ulm',
  'name,qty,price|Saw,4,2.5|Axe,5,3.5||Awl,sold out,on request|Pen,2,1.5',
  'name,home,work|Ann,Rome,Milan|Bob,Oslo,Bergen|Cy,Bern,Basel|Di,Milan|Ed,Ulm,Bonn',
  'plan,price|Starter,Free|Pro,10|Team,25',
  `${STOCK}|Tools,`,
  `${STOCK}|Extra long garden hose,`,
  `${STOCK}|Acme Tools Co. Ltd.,`,
  'title,year|A room with a view,1908|The old man and the sea,1952|Far from the madding crowd,',
  `${STOCK}||Bit,5|Nut,7`,
  `${STOCK}||Bit,|Nut,7`,
  `${STOCK}||Bit,unknown|Nut,7|Pin,1`,
  'name,city|Ada,Oslo||Bo,Rome|Cy,Bern',
  'name,city||Ada,Oslo||Bo,Rome||Cy,Bern||Di,',
  `${SHOP}|Bit,red|Nut,red,5|Pin`,
  'name,city,|Ada,Oslo,|Bo,Rome,',
  'name,city|Ada,Oslo,|Bo,Rome,|Cy,Bern,',
  'name,from,to|Ada,Oslo,Rome|Bo,Rome,Bern|Cy,Bern|Di,Oslo,Graz',
  'name,age|Ada,n/a|Bo,4|Cy,5',
  'email,age|ada@example.com,unknown|bo@example.com,4|cy@example.com,5',
  'name, city|Ada, Oslo|Bo, Rome|Cy, New York City',
])('raises no alarm in %s', async (lines) => expect(await flagsOf(lines)).toBe(''));

it('takes a named null marker for no word and no number, and leaves it in its cell', async () => {
  const text = 'item,qty\nSaw,offen\nAxe,11\nBit,-999\nAwl,3\nTotal,14\n';
  const { rows, doubt } = await read(text, { nulls: ['offen', '-999'] });
  expect(doubt).toBeUndefined();
  expect(rows.map(({ cells, flag }) => flag ?? cells[1])).toEqual([
    'offen',
    '11',
    '-999',
    '3',
    'total',
  ]);
});

it('judges no row of an import that version 1 began, or of a file of failed rows', async () => {
  const lines = `${STOCK}|item,qty|Total,17`;
  expect(await flagsOf(lines, { readerVersion: 1 })).toBe('');
  expect(await flagsOf(lines.replace(/^|\|/g, '$&Rowgate reason,'))).toBe('');
});

describe('the header', () => {
  it.each([
    ['Varasto, pohjoinen|tuote,määrä|Saha,9|Kirves,12', 2],
    ['Kunde:,Acme,Stand:,2024-05-01|Artikel,Farbe,Menge,Preis|Säge,rot,1,2.50|Axt,blau,2,3.50', 2],
    ['Customer:,Acme|name,city|Ann,Rome|Bob,Oslo', 2],
    ['Name:,City:|Ann,Rome|Bob,Oslo', 1],
    ['Bericht,2024||Artikel,Menge|Säge,9|Axt,12', 3],
    ['Messung, Halle|Ort,Wärme|,[°C]|Dach,21|Hof,22', 2],
    ['Schüler,Note,|,Mathe,Kunst|Ada,1,2|Bo,3,4', 1],
    ['Ort,Wärme|Name,Luft (°C)|Dach,21|Hof,22', 1],
    ['code,en,de|name,Name,Name|code,Code,Kürzel|city,City,Stadt', 1],
  ])('of %s is surely row %s', async (lines, headerRow) => {
    const { reading, doubt } = await read(lines.replaceAll('|', '\n'));
    expect([reading.headerRow, doubt]).toEqual([headerRow, undefined]);
  });

  it.each([
    ['Lager,Nord|Artikel,Menge|Säge,9|Axt,12', [1, 2], true],
    ['Konto,123|Artikel,Menge|Säge,9|Axt,12', ['none', 2], true],
    ['Unsere Kunden, Stand Mai|Kunde,Ort|Ada,Oslo', [1, 2], true],
    ['Ada,Oslo|Bo,Rome|Cy,Oslo', ['none', 1], false],
    ['Who,Age|Ada,1|Bo,2||sku,price,size|A,1,2|B,3,4', [1, 5], true],
    ['Kunde,Ort|Ada,Oslo|Bo,Rom||sku,price,size|A,1,2|B,3,4', [5, 1], false],
  ])('of %s may be either of %j', async (lines, rows, isUnclear) => {
    const { doubt } = await read(lines.replaceAll('|', '\n'));
    expect(doubt).toMatchObject({ readings: rows.map((headerRow) => ({ headerRow })), isUnclear });
  });

  it('stands over row names if it is one cell short of every row', async () => {
    const text = '"height","weight"\n"oak",12,300\n"elm",9,210\n';
    expect(await read(text)).toMatchObject({
      header: ['', 'height', 'weight'],
      doubt: { option: 'rowNames' },
    });
    expect(await read(text, { rowNames: false })).toMatchObject({
      header: ['height', 'weight'],
      doubt: undefined,
    });
  });

  it.each(['a,b\nx,1,\ny,2,\n', 'a,b\nx,1,2\nx,3,4\n', 'a,b\nx,1,2\ny,3\n'])(
    'stands over no row names in %j',
    async (text) => expect((await read(text)).header).toEqual(['a', 'b']),
  );
});

describe('quoting', () => {
  it.each([
    [
      'a,b\n"say \\"hi\\"",x\n"C:\\\\data",\\N',
      [
        ['say "hi"', 'x'],
        ['C:\\data', '\\N'],
      ],
      { escape: 'backslash' },
    ],
    [
      'a,b\n"1\\"\n2",x\n"\\\\host\\dir",y',
      [
        ['1"\n2', 'x'],
        ['\\\\host\\dir', 'y'],
      ],
      { escape: 'backslash' },
    ],
    [
      'a,b\nVale\\, Ada,x\nBo,y',
      [
        ['Vale, Ada', 'x'],
        ['Bo', 'y'],
      ],
      { escape: 'backslash' },
    ],
    [
      'a,b\n"C:\\data\\",x\n"D:\\","E:\\"',
      [
        ['C:\\data\\', 'x'],
        ['D:\\', 'E:\\'],
      ],
      { escape: 'double' },
    ],
    ['a,b\n"{""k"":""\\""x\\""""}",y', [['{"k":"\\"x\\""}', 'y']], { escape: 'double' }],
    [
      "'a';'b'\n'Vale; Ada';'O''Neil'\n'O'Hara';1",
      [
        ['Vale; Ada', "O'Neil"],
        ["O'Hara", '1'],
      ],
      { quote: "'" },
    ],
    [
      "a,b\n'Vale, Ada',x\nBo,y",
      [
        ['Vale, Ada', 'x'],
        ['Bo', 'y'],
      ],
      { quote: "'" },
    ],
    [
      "a,b\n't Hooft,the dogs'\n'abc','-3",
      [
        ["'t Hooft", "the dogs'"],
        ["'abc'", "'-3"],
      ],
      { quote: '"' },
    ],
    [
      'a\tb\n"Heroes\tx\nLow\ty\nMaxi 12"\tz',
      [
        ['"Heroes', 'x'],
        ['Low', 'y'],
        ['Maxi 12"', 'z'],
      ],
      { quote: 'none' },
    ],
    [
      'a\tb\n"Vale, Ada"\tx\n"1\n2"\ty',
      [
        ['Vale, Ada', 'x'],
        ['1\n2', 'y'],
      ],
      { quote: '"' },
    ],
    [
      'a,b\n="00123","=""007"""\n=A1,=""',
      [
        ['00123', '007'],
        ['=A1', ''],
      ],
      { quote: '"' },
    ],
    [
      "id,name\n1,'Ann'\n2,'O''Neil'",
      [
        ['1', 'Ann'],
        ['2', "O'Neil"],
      ],
      { quote: "'" },
    ],
    [
      'a,b\n"C:\\d\\",x\n"\\"a\\"",y\n"\\"b\\"",z',
      [
        ['C:\\d\\', 'x'],
        ['"a"', 'y'],
        ['"b"', 'z'],
      ],
      { escape: 'backslash' },
    ],
    [
      'a,b\n1,="x,y"\n2,z',
      [
        ['1', 'x,y'],
        ['2', 'z'],
      ],
      { quote: '"' },
    ],
  ])('of %j is detected', async (text, cells, reading) => {
    const found = await read(text, { headerRow: 1 });
    expect([found.cells, found.rows.filter(({ flag }) => flag)]).toEqual([cells, []]);
    expect(found.workbook.reading).toMatchObject(reading);
  });

  it('is detected from an escape that comes late', async () => {
    const { cells } = await read(
      `a,b\n"C:\\\\x",1\n${'plain text,2\n'.repeat(30_000)}"a \\"b\\"",3\n`,
    );
    expect([cells[0][0], cells.at(-1)[0]]).toEqual(['C:\\x', 'a "b"']);
  });

  it('can be given, as for a dump or for spaces', async () => {
    const dump = await read('a\tb\nx\\ty\\\nz\t"\\N\n', { quote: 'none', escape: 'backslash' });
    expect(dump.cells).toEqual([['x\ty\nz', '"\\N']]);
    expect((await read('a b\n"x y" 1\n', { delimiter: 'space' })).cells).toEqual([['x y', '1']]);
  });

  it.each([
    ['"A 12" pan, deep",Oslo,', ['A 12" pan, deep', 'Oslo', '']],
    ['"say "hi" now",Oslo,x', ['say "hi" now', 'Oslo', 'x']],
    ['"He said "yes", then left","O ""S"" lo",x', ['He said "yes", then left', 'O "S" lo', 'x']],
    ['"12"","14"",x', ['12"', '14"', 'x']],
    ['"Pan",12",x', ['Pan', '12"', 'x']],
    ['"Deluxe" and "Basic",Oslo,x', ['"Deluxe" and "Basic"', 'Oslo', 'x']],
  ])('reads %s as it was meant', async (line, cells) => {
    const { rows } = await read(`name,city,note\n${line}\n"Mug",Rome,y\n`);
    expect(rows).toEqual([
      { number: 2, cells },
      { number: 3, cells: ['Mug', 'Rome', 'y'] },
    ]);
  });

  it.each([
    ['a,b,c|"A 12" pan, deep",Oslo|Mug,Rome,y', '2 stray_quote'],
    [
      'a,b,c|x,y,"A 12" pan|with a lid|and a handle"|Mug,Rome,y',
      '2 joined_lines, 3 joined_lines, 4 stray_quote',
    ],
    ['name,city|"Kettle,Oslo|Pizza 12",Rome|Mug,Bern', '2 joined_lines'],
  ])('fails what it cannot tell in %s', async (lines, flags) =>
    expect(await flagsOf(lines)).toBe(flags),
  );

  it('is as it was for an import that version 1 began', async () => {
    const { cells } = await read('a,b\n="007","say \\"hi\\""\n', { readerVersion: 1 });
    expect(cells).toEqual([['="007"', '"say \\"hi\\""']]);
  });
});

it('refuses text with a block of zero bytes, wherever a read ends', async () => {
  const rows = 'Ada,Oslo\n'.repeat(1000);
  for (const size of [100, Infinity]) {
    const file = fileOf(`name,city\n${rows}Bo${'\0'.repeat(512)}o,Rome\n`, size);
    await expect(read(file)).rejects.toThrow(/damaged text file/);
  }
});
