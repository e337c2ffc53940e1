import { xlsxBytes } from '../support/workbooks.js';
import { read } from './read.js';

describe('the header', () => {
  it.each([
    ['name,city\nAda,Oslo\nBo,Rome', 1, 'name,city'],
    ['name,city', 1, 'name,city'],
    [' name ,,name\nAda,x,Vale', 1, 'name,,name'],
    ['name,city,,\nAda,Oslo,,', 1, 'name,city'],
    ['name,\nAda,Oslo\nBo,Rome', 1, 'name,'],
    [',name\n0,Ada\n1,Bo', 1, ',name'],
    ['name,city\nAda,Oslo,x,y\nBo,Rome,x,y', 1, 'name,city'],
    ['name,city\nAda,Oslo\nBo,Rome,w,x,y,z', 1, 'name,city'],
    ['a,b,c,d,e\nAda\nBo,Rome', 1, 'a,b,c,d,e'],
    [
      'name,city,note,other,more\nAda\nBo,,\nCy,Rome,v,w,x\nDi,Bern,y,z,q',
      1,
      'name,city,note,other,more',
    ],
    ['country,2019,2020\nNorway,5.3,5.4', 1, 'country,2019,2020'],
    ['2019,2020,2021\n5,6,7', 1, '2019,2020,2021'],
    ['sku,2024-01-01,2024-02-01\nA,5,6', 1, 'sku,2024-01-01,2024-02-01'],
    ['id,price,1,2\n1,5,3,4\n2,6,3,4', 1, 'id,price,1,2'],
    ['#,name\n1,Ada', 1, '#,name'],
    ['# id,name\n1,Ada', 1, '# id,name'],
    ['name,city\nAda,Oslo\nname,city\nBo,Rome', 1, 'name,city'],
    ['Members by city,\n,\nname,city\nAda,Oslo', 3, 'name,city'],
    ['Members\nAs of 2024\nname,city\nAda,Oslo\nBo,Rome', 3, 'name,city'],
    ['# made by a tool, version 2, beta\n# second\nname,age\nAda,3', 3, 'name,age'],
    ['Account:,123\nPeriod:,May\nday,text,amount\n2024-05-01,Rent,5', 3, 'day,text,amount'],
    [
      'Statement\nAccount,123\nOwner,Ada\n\nday,text,amount\n2024-05-01,Rent,5',
      5,
      'day,text,amount',
    ],
    [',,\n,,\n,name,city\n,Ada,Oslo', 3, 'name,city'],
    ['Account,123\nOwner,Ada\nTag,Text,Betrag\n2024-05-01,Rent,5', 3, 'Tag,Text,Betrag'],
    ['Customer,,Order,\nName,City,Qty,Price\nAda,Oslo,2,3.50', 2, 'Name,City,Qty,Price'],
    ['Report,2024\n\nname,qty\nAda,1\nBo,2', 3, 'name,qty'],
    ['Sales, March\nname,qty\nAda,1\nBo,2', 2, 'name,qty'],
    ['Mailing list\n\nname\nAda\nBo', 3, 'name'],
    ['Mailing list\nEmail\nada@example.com', 2, 'Email'],
    ['Field\nname\ncolour', 1, 'Field'],
    ['Column,Meaning\nname,description\nsize,height', 1, 'Column,Meaning'],
    ['Who,Age\nAda,unknown\nBo,4\nCy,5', 1, 'Who,Age'],
    ['name,,,\nAda,,,\nBo,x,y,z\nCy,1,2,3', 1, 'name,,,'],
    ['Ada,36\nBo,41', 'none', 'Column 1,Column 2'],
    ['Ada,1990\nBo,1985', 'none', 'Column 1,Column 2'],
    ['Ada,N/A,3\nBo,4,5', 'none', 'Column 1,Column 2,Column 3'],
    ['ada@example.com\nbo@example.com', 'none', 'Column 1'],
    ['KT-100,Kettle\nMG-205,Mug', 'none', 'Column 1,Column 2'],
    ['Ada,Oslo\nBo,Rome\nCy,Oslo', 'none', 'Column 1,Column 2'],
    ['Ada,,\nBo,41,2024-01-01\nCy,3,2024-01-02', 'none', 'Column 1,Column 2,Column 3'],
  ])('of %j is row %s', async (text, headerRow, names) => {
    const { reading, header, rows } = await read(text);
    expect([reading.headerRow, header.join()]).toEqual([headerRow, names]);
    const lines = text.split('\n').length;
    expect(rows).toHaveLength(headerRow === 'none' ? lines : lines - Number(headerRow));
  });

  it('is that of the first of two tables', async () => {
    const { header, rows } = await read('name,qty\nAda,1\nBo,2\n\nsku,price,x\nA,1,2\nB,3,4');
    expect([header, rows.length]).toEqual([['name', 'qty'], 5]);
  });

  it('points out the rows above it, unless that is one title', async () => {
    const table = '\nsku,price,size\nA,1,2\nB,3,4';
    expect((await read(`\nShop,North\nNumber,1\nOwner,Bo\n${table}`)).notes).toEqual([
      { kind: 'rows_above', row: 2, count: 3 },
    ]);
    expect((await read(`Prices\n${table}`)).notes).toEqual([]);
  });

  it('can be given, however far down', async () => {
    const text = `${'note\n'.repeat(200)}a,b\n1,2\n`;
    expect(await read(text, { headerRow: 201 })).toMatchObject({
      header: ['a', 'b'],
      cells: [['1', '2']],
    });
    expect((await read('a,b\n1,2', { headerRow: 'none' })).rows).toHaveLength(2);
    await expect(read('a,b\n\n1,2', { headerRow: 2 })).rejects.toThrow(/Row 2 .* is blank/);
  });

  it('makes an extra cell of a late value left of the table', async () => {
    const { header, cells } = await read(`,a,b\n${',1,2\n'.repeat(100)}late,3\n`);
    expect([header, cells[0], cells.at(-1)]).toEqual([
      ['a', 'b'],
      ['1', '2'],
      ['3', '', 'late'],
    ]);
  });

  it('is empty for an empty sheet', async () => {
    expect(await read(xlsxBytes([{ name: 'S', rows: [] }]))).toMatchObject({
      header: [],
      rows: [],
    });
  });
});

describe('a footer', () => {
  const table = 'name,city,amount\nAda,Oslo,1\nBo,Rome,2\n';

  it.each([
    ['Total,,3', 4],
    [',Grand total:,3\n\nSource: the shop', 4],
    ['\nPrices include tax', 5],
    [',,3', 4],
    ['Total général,all,3', 4],
    ['TOTAL,,3\nPrices exclude tax,see terms', 4],
    ['(2 rows affected)', 4],
  ])('%j is flagged, and can be left out', async (footer, row) => {
    const { rows } = await read(`${table}${footer}\n`);
    expect(rows[2].number).toBe(row);
    expect(rows.filter(({ flag }) => !flag).map(({ number }) => number)).toEqual([2, 3]);
    expect((await read(table + footer, { lastRow: row - 1 })).rows).toHaveLength(2);
  });

  it.each(['Total Fitness,Bern,30', 'Cy', ',Bern,3'])('is not seen in %j', async (line) => {
    expect((await read(`${table}${line}\n`)).rows.filter(({ flag }) => flag)).toEqual([]);
  });
});

describe('hidden rows and merged cells', () => {
  const rows = [
    ['Report'],
    ['region', 'city'],
    ['North', 'Oslo'],
    [null, 'Bodø'],
    ['South', 'Rome'],
    [null, 'Bari'],
  ];
  const bytes = xlsxBytes([
    { name: 'S', rows, hiddenRows: [5], merges: ['A1:B1', 'A3:A4', 'A5:A6'] },
  ]);

  it('are read, and pointed out', async () => {
    const { texts, notes } = await read(bytes);
    expect(texts.join(' ')).toBe('North,Oslo ,Bodø South,Rome ,Bari');
    expect(notes).toEqual([
      { kind: 'hidden_rows', row: 5, count: 1 },
      { kind: 'merged_cells', row: 3, count: 2, columns: [0] },
    ]);
  });

  it('can be left out and filled down', async () => {
    const { texts, notes } = await read(bytes, { skipHiddenRows: true, fillDown: [0] });
    expect(notes.map(({ kind }) => kind)).toEqual(['merged_cells']);
    expect(texts.join(' ')).toBe('North,Oslo North,Bodø South,Bari');
  });
});
