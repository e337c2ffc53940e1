/** What text beyond ASCII looks like in the languages that a code page serves. */
export interface Language {
  encodings: string[];
  /** Latin letters mix with ASCII in a word; the others don't. */
  script: 'latin' | 'alphabet' | 'ideographs';
  /** In lower case. An alphabet's are in rough order of frequency; ideographs, the common ones. */
  letters: string;
  /** Characters that belong to the language and are less common. */
  others?: RegExp;
  /** Spellings that the language avoids, and that a wrong code page produces. */
  unlikely?: RegExp;
}

function latin(encodings: string[], letters: string, unlikely?: RegExp): Language {
  return { encodings, script: 'latin', letters, unlikely };
}

function alphabet(encodings: string[], letters: string, unlikely?: RegExp): Language {
  return { encodings, script: 'alphabet', letters, unlikely };
}

const CENTRAL = ['windows-1250', 'iso-8859-2'];

export const LANGUAGES: Language[] = [
  // One entry for all of Western Europe, since a list of customers mixes its languages.
  latin(
    ['windows-1252', 'macintosh'],
    'àáâãäåæçèéêëìíîïñòóôõöøùúûüßœšž',
    /[ìù][a-z]|ø[íá]|[aeiou]ø[aeiou]|è[aeiouíá]|^è[a-z]{3}|iæ$|œ[^iu]|[a-z]ê$|ñsk|ç[b-df-np-tv-z]|ò[ae]/gi,
  ),
  latin(['windows-1252'], 'áéíóúýþæöð', /[a-z]þ|[aeiouý]ý|ý$|þ$|^ý|ý[a-zþð]{1,2}ý/gi),
  latin(CENTRAL, 'ąćęłńóśźż'),
  latin(CENTRAL, 'áäčďéěíľňóôřšťúůýž'),
  latin(CENTRAL, 'áéíóöőúüű'),
  latin(CENTRAL, 'čćđšž'),
  latin(CENTRAL, 'ăâîşţ'),
  latin(['windows-1254'], 'çğıİöşüâî'),
  latin(['windows-1257'], 'ąčęėįšųūž', /ię/gi),
  latin(['windows-1257'], 'āčēģīķļņšūž'),
  latin(
    ['windows-1258'],
    'àáâăèéêíóôơùúưđ\u0300\u0301\u0303\u0309\u0323',
    /(^|[^aeiouyâăêôơư])\p{M}|^\p{L}{8}/giu,
  ),
  alphabet(['windows-1251', 'koi8-r', 'ibm866'], 'оаеинртсвлкмдпуяыгбзчйьіхжшюцщэфёъїєґўјљњћђџ'),
  alphabet(['windows-1253'], 'αοιετνρσκπςμλυηάίόέήγδωύχθφώβξζψϊϋΐΰ', /ς\p{L}/gu),
  alphabet(['windows-1255'], 'יוהלארמתבשנעםדחקןפכגסצטזךףץ', /[םןךףץ]\p{L}/gu),
  alphabet(['windows-1256'], 'اليمونربدتعةهسفحقكأجشطصخىزإضغثذئءظآؤپچژگک', /ة\p{L}/gu),
  alphabet(
    ['windows-874'],
    'านรอกเงม่ยัวีลิ้ดสทตะบชคหพปแขจุไใ็ืูำโ์ศึถณธษซผญภฟฐฉฝฮฤๆฯฏฎฒฑฆฬฌ๊๋',
    /^[\p{M}าะำ]|[เแโใไ]([\p{M}าะเแโใไ]|$)/gu,
  ),
  {
    encodings: ['shift_jis', 'euc-jp'],
    script: 'ideographs',
    letters:
      'あいうえおかがきくけこさしすせそただちってでとなにのはまみもやよらりるれをんー' +
      'アイウオカキクグコサシジスタダチッテデトドナニノバパビフブプマミムメャュョラリルレロン' +
      '日本人大中小山川田村野木井藤佐鈴高橋伊渡辺加吉松林森子太郎一二三花美東京都阪府県市区町' +
      '名前氏住所電話番号会社株式商品価格数量年月金額部業北海道神奈横浜古屋福岡西南新上下原島',
    others: /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}ﾞﾟｰ]/u,
  },
  {
    encodings: ['gb18030'],
    script: 'ideographs',
    letters:
      '的一是不了在人有我他这个们中来上大为和国地到以说时要就出会可也你对生能而子那得于下自之年' +
      '王李张刘陈杨黄赵吴周徐孙马朱胡郭何高林伟芳娜敏静丽强军明华文小三四北京海广州深圳天津南东西' +
      '省市区县路号街城山江成都重庆武汉杭姓名称址电话公司限产品价格数量金额日期月编码单客户部门备注',
    others: /\p{sc=Han}/u,
  },
  {
    encodings: ['big5'],
    script: 'ideographs',
    letters:
      '的一是不了在人有我他這個們中來上大為和國地到以說時要就出會可也你對生能而子那得於下自之年' +
      '王李張劉陳楊黃趙吳周蔡許鄭謝林美玲志明華文小怡君雅婷俊台臺灣北南東西高雄新竹桃園香港九龍' +
      '市區縣路號街城山姓名稱址電話公司限產品價格數量金額日期月編碼單客戶部門備註',
    others: /\p{sc=Han}/u,
  },
  {
    encodings: ['euc-kr'],
    script: 'ideographs',
    letters:
      '이다는의에을하가고지한로기서은사도리를대자어인시수나아정일있부적들그해전상주구제것보장라스' +
      '김박최강조윤임오신권황안송홍민준영현희진우연미성호동길철경울산천광남북원군면번름명소화품격' +
      '량금액날짜회식업과학교용여무문비공개계관유재선세중',
    others: /\p{sc=Hangul}/u,
  },
];
