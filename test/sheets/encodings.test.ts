import { glanceAtWorkbook } from '#sheets';
import { encode } from './encode.js';
import { fileOf, read } from './read.js';

const WESTERN = ['windows-1252'];

it.each([
  [WESTERN, 'Renée Núñez,Ávila\nJörg Weiß,Köln'],
  [WESTERN, 'O’Neil – €5,“Cork”\ndon’t,£6\n€7,½'],
  [WESTERN, 'Chloé,Genève\nSøren,Århus\nAdèle,Niccolò\nŠkoda,Tromsø'],
  [WESTERN, 'São João,Conceição\nAÇÃO,nº 5'],
  [WESTERN, 'Þórður,Reykjavík\nGuðrún,Ísafjörður'],
  [WESTERN, 'm²,20°C\nm³,5µm\nà,é'],
  [WESTERN, 'Hämäläinen,Jyväskylä\nPÄÄKKÖNEN,Töölö'],
  [WESTERN, 'Forlì,Nardò\nCantù,Cefalù\nPaternò,Canicattì\nMondovì,Salò'],
  [WESTERN, 'Orléans,Sète\nBéziers,Nîmes\nCréteil,Hyères\nFréjus,Alès\nÉvry,Sèvres'],
  [['macintosh'], 'Renée Núñez,Ávila\nJörg Weiß,Köln\nFrançois,Genève'],
  [['windows-1250'], 'Łukasz Wiśniewski,Łódź\nMałgorzata,Gdańsk'],
  [['windows-1250'], 'Jiří Dvořák,Plzeň\nZdeněk Černý,České Budějovice'],
  [['windows-1250'], 'Petrović,Đakovo\nKovačić,Čakovec\nMarić,Split'],
  [['windows-1254'], 'Ayşe Yılmaz,İstanbul\nÇağrı Doğan,Eskişehir'],
  [['windows-1257'], 'Jānis Bērziņš,Rīga\nLīga Kalniņa,Liepāja\nĶekava,Cēsis'],
  [['windows-1251', 'koi8-r', 'ibm866'], 'Иван Петров,Москва\nАнна Смирнова,Казань'],
  [['windows-1251'], 'ИВАНОВ,МОСКВА\nПЕТРОВА,САМАРА'],
  [['windows-1253'], 'Γιώργος Παπαδόπουλος,Αθήνα\nΜαρία,Πάτρα'],
  [['windows-1255'], 'דוד כהן,ירושלים\nשרה לוי,תל אביב'],
  [['windows-1256'], 'محمد علي,القاهرة\nفاطمة حسن,الرياض'],
  [['windows-874'], 'สมชาย ใจดี,กรุงเทพ\nมาลี,เชียงใหม่'],
  [['shift_jis', 'euc-jp'], '山田太郎,東京\n佐藤花子,大阪\nすずき,サッポロ'],
  [['shift_jis'], '齋藤健,札幌\n長谷川翔,仙台'],
  [['gb18030'], '张伟,北京\n王芳,上海'],
  [['gb18030'], '苹果,水果\n键盘,电子设备\n衬衫,服装'],
  [['big5'], '陳大文,台北\n林美玲,高雄'],
  [['euc-kr'], '김민준,서울\n이서연,부산'],
  [['utf-8', 'utf-16le', 'utf-16be'], '张伟一,北京😀\nRenée,\ufffd'],
])('detects %s in %j', async (encodings, lines) => {
  for (const encoding of encodings) {
    const { workbook, texts } = await read(encode(`name,city\n${lines}\n`, encoding));
    expect([workbook.reading.encoding, texts.join('\n')]).toEqual([encoding, lines]);
  }
});

it('detects UTF-16 that has no mark and hardly any ASCII', async () => {
  const { header } = await read(
    encode('姓名和称呼\t所在的城市\n张伟张伟张伟\t北京市海淀区\n', 'utf-16le'),
  );
  expect(header).toEqual(['姓名和称呼', '所在的城市']);
});

it('finds a late byte beyond ASCII, which a glance misses', async () => {
  const bytes = encode(`name,n\n${'plain,1\n'.repeat(200_000)}Renée,2\n`, 'windows-1252');
  expect((await glanceAtWorkbook(fileOf(bytes))).reading.encoding).toBe('utf-8');
  expect((await read(bytes)).cells.at(-1)).toEqual(['Renée', '2']);
});

it('keeps UTF-8 with one bad byte, and makes that cell an error', async () => {
  const bytes = Buffer.concat([
    Buffer.from('a,b\nRenée,\ufffd\nx'),
    Buffer.of(0xe9),
    Buffer.from(',y'),
  ]);
  expect((await read(bytes)).cells).toEqual([
    ['Renée', '\ufffd'],
    [expect.objectContaining({ kind: 'error', value: 'x\ufffd' }), 'y'],
  ]);
});

it.each([
  ['windows-1252', Buffer.from('a\nx\x81', 'latin1')],
  ['shift_jis', Buffer.from('a\nx\x93', 'latin1')],
  ['utf-16le', Buffer.from('a\nx\ud800', 'utf16le')],
  ['utf-16le', Buffer.from('a\nxy', 'utf16le').subarray(0, -1)],
])('makes an error of what %s lacks', async (encoding, bytes) => {
  expect((await read(bytes, { encoding })).cells).toMatchObject([[{ kind: 'error' }]]);
});

it.each([
  ['UTF8', 'utf-8'],
  ['latin1', 'windows-1252'],
  ['CP1251', 'windows-1251'],
  ['1250', 'windows-1250'],
  ['Shift-JIS', 'shift_jis'],
  ['sjis', 'shift_jis'],
  ['cp932', 'shift_jis'],
  ['gb2312', 'gb18030'],
  ['cp874', 'windows-874'],
])('takes %s for %s', async (encoding, name) => {
  expect((await read('a,b', { encoding })).workbook.reading.encoding).toBe(name);
});

it('refuses an unknown encoding', async () => {
  await expect(read('a,b', { encoding: 'runes' })).rejects.toThrow(
    /"runes" is not a known encoding/,
  );
});
