import { gzipSync } from 'node:zlib';
import { glanceAtWorkbook, openWorkbook } from '#sheets';
import { fileOf, read, readSheet } from './read.js';

describe('rows', () => {
  it('ends a row at CR, LF or CRLF, and keeps them inside quotes', async () => {
    const { rows } = await read('h,i\na,1\r\n"b\r\nc",2\rd,3\n\n,\ne,4\x1a');
    expect(rows.map(({ number, cells }) => [number, cells[0], cells[1]])).toEqual([
      [2, 'a', '1'],
      [3, 'b\r\nc', '2'],
      [4, 'd', '3'],
      [7, 'e', '4'],
    ]);
  });

  it.each([
    ['"Deluxe" kettle,x', ['"Deluxe" kettle', 'x']],
    ['12" pizza,x', ['12" pizza', 'x']],
    ['a, "b, c"', ['a', 'b, c']],
    ['"a ""b""" ,""', ['a "b"', '']],
  ])('reads the quotes in %s', async (line, cells) => {
    expect((await read(`name,city\n${line}\n`)).rows).toEqual([{ number: 2, cells }]);
  });

  it('lets a stray quote cost only its own row', async () => {
    const { rows } = await read(
      'name,city\n"Deluxe kettle,Oslo\n12" pizza,Rome\n"Mug",Bern\n"open',
    );
    expect(rows).toEqual([
      { number: 2, cells: ['"Deluxe kettle', 'Oslo'], flag: 'stray_quote' },
      { number: 3, cells: ['12" pizza', 'Rome'] },
      { number: 4, cells: ['Mug', 'Bern'] },
      { number: 5, cells: ['"open'], flag: 'stray_quote' },
    ]);
  });

  it('gives the rows behind a quote that never closes in small chunks', async () => {
    const { rows, chunks } = await read(
      `name,city\n"A,Oslo\n${`${'x'.repeat(95)},Rome\n`.repeat(100_000)}`,
    );
    expect(rows).toHaveLength(100_001);
    expect(Math.max(...chunks.map((chunk) => chunk.rows.length))).toBeLessThan(2500);
  });

  it('doubts rows that two stray quotes may have joined', async () => {
    const { rows } = await read('name,city\n"Kettle,Oslo\nPizza 12",Rome\n"Two\nlines",Bern\n');
    expect(rows.map(({ flag }) => flag)).toEqual(['joined_lines', undefined]);
  });

  it.each([
    ['a short row', 'B,pipe\nC,nut,2\nD,nail,3"'],
    ['many rows', 'B,pipe,1\nC,nut,2\nD,bolt,2\nE,nail 3",4'],
  ])('parts rows between two stray quotes, with %s among them', async (_, lines) => {
    const { rows, texts } = await read(`sku,name,size\nA,"Kettle,1\n${lines}\n`);
    expect(rows[0].flag).toBe('stray_quote');
    expect(texts.slice(1).join('\n')).toBe(lines);
  });

  it('doubts a few joined rows of which one is short', async () => {
    const { rows } = await read('sku,name,qty\nA,"Kettle,1\nB,pipe\nC,nail 3",3\n');
    expect(rows).toMatchObject([{ number: 2, flag: 'joined_lines' }]);
  });

  it.each([
    ['it is prose', '', ', '],
    ['the file has other such cells', 'A,1,"two\nlines"\n'.repeat(3), ','],
  ])('keeps a text whose commas happen to fit the table, where %s', async (_, before, comma) => {
    const text = `Dear Ada\n${`one${comma}two${comma}three\n`.repeat(4)}Yes${comma}no${comma}maybe`;
    const { rows, notes } = await read(`sku,qty,body\n${before}B,2,"${text}"\n`);
    expect(rows.at(-1)).toEqual({ number: rows.length + 1, cells: ['B', '2', text] });
    expect(notes).toMatchObject([{ kind: 'joined_lines' }]);
  });

  it('keeps a table that is quoted in a cell', async () => {
    const table = 'a,b,c\n'.repeat(8).trim();
    expect((await read(`id,body,n\n1,"${table}",2\n`)).cells).toEqual([['1', table, '2']]);
  });

  it('parts rows that only have the right width without the quotes', async () => {
    expect((await read('name,size\n"Kettle,small\nPizza,12"\n')).rows).toEqual([
      { number: 2, cells: ['"Kettle', 'small'], flag: 'stray_quote' },
      { number: 3, cells: ['Pizza', '12"'] },
    ]);
  });
});

describe('the delimiter', () => {
  it.each([
    ['sku;price\nA;2.480,75 €\nB;9,50\n', ';'],
    ['A;1,5;2,5\nB;3,5;4,5\n', ';'],
    ['Prices, by shop\n\nsku;price\nA;1,5\nB;2,5\n', ';'],
    ['Last, first;City\nVale, Ada;Oslo\n', ';'],
    ['name,tags,n\nA,x;y\nB,x;z\nC,x;w\nD,x;v,1\n', ','],
    ['name,tags\nA,x|y|z\nB,x|y|z\n', ','],
    ['id,qty\n1,50\n2,75\n', ','],
    ['Report\nid,qty\n1,50\n2,75\n', ','],
    ['"a;b","c;d"\n"e;f","g;h"\n', ','],
    ['Kunden\nVorname;Ort\nAda;Oslo\n', ';'],
    ['a|b\n1,5|2\n', '|'],
    ['a\tb\nx, y\tz, w\n', '\t'],
    ['[id],[name]\n1,A\n', ','],
    ['a, b\n1, 2\n', ','],
  ])('of %j is %j', async (text, delimiter) => {
    expect((await read(text)).workbook.reading.delimiter).toBe(delimiter);
  });

  it.each([
    ['name', 'Ada Vale', 'Bo Lind'],
    ['price', '1,50', '2.000,75'],
    ['name', 'Vale, Ada', 'Lind, Bo'],
    ['amount', '1,234.50', '2,345,000', '12.00'],
    ['tags', 'a;b;c', 'd;e', 'f;g;h;i'],
    ['label', 'Home | Acme', 'About | Acme', 'Shop | Acme'],
    ['address', '1 High St, Leeds, UK', '2 Low St, York, UK'],
    ['note', 'plain', 'this; that', 'more'],
  ])('leaves the one column %s whole', async (name, ...values) => {
    const { header, cells } = await read([name, ...values].join('\n'));
    expect([header, cells.flat()]).toEqual([[name], values]);
  });

  it('follows a sep= line, which takes no number', async () => {
    const { header, rows } = await read('\ufeffsep=|\r\na,b|c\n1,2|3\n');
    expect([header, rows]).toEqual([['a,b', 'c'], [{ number: 2, cells: ['1,2', '3'] }]]);
  });

  it('can be given, also by name', async () => {
    expect((await read('a,b\tc\n', { delimiter: 'tab' })).header).toEqual(['a,b', 'c']);
    expect((await read('a::b\n"x"::y', { delimiter: '::' })).cells).toEqual([['x', 'y']]);
    await expect(read('a,b', { delimiter: '"' })).rejects.toThrow(/delimiter/);
  });
});

describe('gzip', () => {
  it('keeps every member, wherever a read ends', async () => {
    const bytes = Buffer.concat([
      gzipSync('a,b\n1,'),
      gzipSync(''),
      gzipSync('2\n3,4\n'),
      Buffer.alloc(5),
    ]);
    for (let size = 1; size <= bytes.length; size++) {
      const { workbook, texts } = await read(fileOf(bytes, size));
      expect([workbook.format, texts.join(' ')]).toEqual(['CSV, gzipped', '1,2 3,4']);
    }
  });

  it('is refused when cut anywhere or damaged, before any row is given', async () => {
    const small = gzipSync('a,b\n1,2\n');
    for (let size = 2; size < small.length; size++) {
      await expect(openWorkbook(fileOf(small.subarray(0, size)))).rejects.toThrow(
        /truncated.*gzip/,
      );
    }
    const large = gzipSync(`é,b\n${'é,2\n'.repeat(500_000)}`);
    large[large.length - 6] ^= 1;
    await expect(openWorkbook(fileOf(large))).rejects.toThrow(/damaged gzip/);
  });
});

it('glances at only the start of a file', async () => {
  const file = fileOf(`a,b\n${'1,2\n'.repeat(2_000_000)}`);
  let furthest = 0;
  const { sheets } = await glanceAtWorkbook({
    ...file,
    read(start, end) {
      furthest = Math.max(furthest, end);
      return file.read(start, end);
    },
  });
  expect((await sheets[0].open()).header).toEqual(['a', 'b']);
  expect(furthest).toBeLessThanOrEqual(1024 * 1024);
});

it('stops opening when the progress callback throws', async () => {
  const stop = new Error('stop');
  const opening = openWorkbook(fileOf('a,b\n'), {}, () => {
    throw stop;
  });
  await expect(opening).rejects.toBe(stop);
});

it('reads from the top each time', async () => {
  const { workbook, rows, reading } = await read('Title\n\na,b\n1,2\n');
  expect((await readSheet(workbook.sheets[0], reading)).rows).toEqual(rows);
});
