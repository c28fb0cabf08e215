import { gzipSync, strToU8, zipSync } from 'fflate';
import { generateMarket, generateStock, toJSON } from 'stock-market-gen';
import { describe, expect, it } from 'vitest';
import { maxFileBytes } from '../../../engine/prices/reader/limits.ts';
import { readPriceFile } from '../../../engine/prices/reader/read-prices.ts';
import { readReturns } from '../../../engine/prices/reader/read-returns.ts';
import { closesOf, rowsOf, workbook } from './support.ts';

const bars = [
  [10.5, 12.25, 10.1, 12.05, 3000],
  [12.1, 13.5, 11.2, 11.4, 1200],
  [11.35, 11.9, 9.5, 9.75, 7400],
];
const days = ['2024-03-13', '2024-03-14', '2024-03-15'];
const expected = bars.map((bar, at) => [`${days[at]}T00:00:00.000Z`, ...bar]);
const ms = days.map((day) => Date.parse(day));
const seconds = ms.map((time) => time / 1000);

type Line = (bar: number[], day: string, at: number) => unknown;
const lines = (head: string, line: Line = (bar, day) => `${day},${bar}`, foot = '') =>
  `${head}${head && '\n'}${bars.map((bar, at) => line(bar, days[at], at)).join('\n')}\n${foot}`;
const header = 'Date,Open,High,Low,Close,Volume';

describe('rows that leave out their last column', () => {
  const read = (...rows: string[]) =>
    readPriceFile(lines('Date,Close,Volume,Dividend', (_, day, at) => `${day},${rows[at]}`));

  it.each(['1,012.05,700', '1,112.05,700', '999.5,1,200'])('do not hide the split number in %s', (row) => {
    const { bars, warnings } = read('998.5,900', row, '997.25,800');
    expect([...bars.close]).toEqual([998.5, 997.25]);
    expect(warnings).toEqual(['Dropped 1 row where a comma splits a number in two: line 3.']);
  });

  it('are refused when every number is split', () => {
    expect(() => read('1,012.05,900', '1,013.5,700', '1,011.25,800')).toThrow(/must be in quotes/);
  });

  it('may stand beside a full row of small whole numbers', () => {
    const { bars, warnings } = read('98.5,900', '99,700,0.25', '97.25,800');
    expect([[...bars.close], warnings]).toEqual([[98.5, 99, 97.25], []]);
  });
});

describe('tables', () => {
  it.each(
    Object.entries({
      'a sep= line': lines(`sep=|\n${header.replaceAll(',', '|')}`, (bar, day) => [day, ...bar].join('|')),
      'a title, a summary and a footer': lines(
        `ACME Corp, history\nExported,2024-03-18\nLast price,9.75\n\n${header}`,
        undefined,
        '\nTotal,,,,,11600\nSource: an exchange, 2024',
      ),
      'a summary that looks like a row': lines(`2024-03-18,1,2,3,4,5\n${header}`),
      'aligned columns': lines(
        'Date          Open   High   Low   Close   Adj Close   Volume',
        ([o, h, l, c, v], day) => [day, o, h, l, c, 1, v].join('   '),
      ),
      'single spaces': lines('Date Open High Low Close Adj Close Volume', ([o, h, l, c, v], day) =>
        [day, '00:00', o, h, l, c, 1, v].join(' '),
      ),
      'a Markdown table': lines(
        '| Date | Open | High | Low | Close | Volume |\n|---|---|---|---|---|---|',
        (bar, day) => `| ${day} | ${bar.join(' | ')} |`,
      ),
      'row names with no heading': lines(
        '"Open" "High" "Low" "Close" "Volume"',
        (bar, day) => `"${day}" ${bar.join(' ')}`,
      ),
      'a row counter': lines(`,${header}`, (bar, day, at) => `${at},${day},${bar}`),
      'padded quotes and a break in a heading': lines(
        '"Date ", "OPEN \n", "HIGH", "LOW", "PREV. CLOSE", "ltp", "close", "52W H", "VOLUME"',
        ([o, h, l, c, v], day) => [day, o, h, l, 5, 6, c, 99, v].map((cell) => `"${cell}"`).join(', '),
      ),
      'whole lines in quotes': lines(`"${header}"`, (bar, day) => `"${day},${bar}"`),
      'CRSP’s headings': lines('date,OPENPRC,ASKHI,BIDLO,PRC,VOL'),
      'trailing separators': lines(header, (bar, day) => `${day},${bar},,`),
      'look-alike columns': lines(
        'Date,Previous Close,Open Interest,Open,High,Low,Close Time,Adj. Close,Close,Change %,Avg Volume,Volume',
        ([o, h, l, c, v], day) => [day, 1, 2, o, h, l, `${day} 23:59`, 3, c, 4, 5, v],
      ),
      'a symbol that is a word': lines('Index,LOW.Open,LOW.High,LOW.Low,LOW.Close,LOW.Volume'),
      'a symbol above the fields': lines(
        'Ticker,MA,MA,MA,MA,MA\nPrice,Open,High,Low,Close,Volume\nDate,,,,,',
      ),
      'a numeric symbol below the fields': lines(
        'Price,Open,High,Low,Close,Volume\nTicker,7203,7203,7203,7203,7203\nDate,,,,,',
      ),
      'year, month and day apart': lines('Year,Month,Day,Open,High,Low,Close,Volume', (bar, day) => [
        ...day.split('-').map(Number),
        ...bar,
      ]),
      'compact date and time': lines(
        '<TICKER>,<PER>,<DATE>,<TIME>,<OPEN>,<HIGH>,<LOW>,<CLOSE>,<VOL>',
        (bar, day) => `X,D,${day.replaceAll('-', '')},000000,${bar}`,
      ),
      French: lines('Date;Dernier;Ouv.; Plus Haut;Plus Bas;Vol.', ([o, h, l, c, v], day) =>
        [day, c, o, h, l, v].join(';').replaceAll('.', ','),
      ),
      Japanese: lines('日付,始値,高値,安値,終値,出来高,調整後終値', (bar, day) => `${day},${bar},1`),
      'a language known in part': lines('Tarehe,Kufungua,Juu,Chini,Close,Kiasi'),
      'an unknown language': lines('Tarehe,Kufungua,Juu,Chini,Kufunga,Kiasi'),
      'no header, low and high first, newest first': lines('', (_, __, at) => {
        const [o, h, l, c, v] = bars[2 - at];
        return [seconds[2 - at], l, h, o, c, v];
      }),
      'no header, close before open': lines('', ([o, h, l, c, v], day) => [day, c, o, h, l, v]),
      'no header, an adjusted close before the volume': lines('', ([o, h, l, c, v], day) => [
        day,
        o,
        h,
        l,
        c,
        c / 2,
        v,
      ]),
      'words without breaks': lines(
        'tradedate,openingprice,highprice,lowprice,prevclosingprice,closingprice,totalvolume',
        ([o, h, l, c, v], day) => [day, o, h, l, 1, c, v],
      ),
      'tooltips in the headings': lines('Date,Open,High,Low,Close Close price adjusted for splits.,Volume'),
      'only adjusted prices': lines('Date,Adj Open,Adj High,Adj Low,Adj Close,Adj Volume'),
      'a turnover before the volume': lines(
        'Date,Open,High,Low,Close,Volume USD,Volume BTC',
        ([o, h, l, c, v], day) => [day, o, h, l, c, c * v, v],
      ),
      'an id that could be a day number': lines('id,ts,o,h,l,c,v', (bar, _, at) => [
        50_000 + at,
        ms[at],
        bar,
      ]),
      'a code fence': lines(`\`\`\`csv\n${header}`, undefined, '```\n'),
      'old Mac line ends': lines(header).replaceAll('\n', '\r'),
    }),
  )('%s', (_, text) => expect(rowsOf(text)).toEqual(expected));

  it('decodes code pages by the words that they give', () => {
    const body = Buffer.from(lines('', ([o, h, l, c, v], day) => [day, v, c, l, h, o]));
    const cyrillic = 'c4e0f2e02ccee1fae5ec2cc7e0eaf0fbf2e8e52ccce8ed2ccce0eaf12ccef2eaf0fbf2e8e50a';
    const shiftJis = '93fa95742c8f6f97888d822c8f49926c2c88c0926c2c8d82926c2c8e6e926c0a';
    for (const head of [cyrillic, shiftJis])
      expect(rowsOf(Buffer.concat([Buffer.from(head, 'hex'), body]))).toEqual(expected);
  });

  it('reads UTF-16 with no mark, and packed files', () => {
    const bytes = strToU8(lines(header));
    const utf16 = Buffer.from(lines(header), 'utf16le');
    for (const content of [
      utf16,
      Buffer.from(utf16).swap16(),
      gzipSync(bytes),
      zipSync({ 'a.csv': bytes }),
    ]) {
      expect(rowsOf(content)).toEqual(expected);
    }
  });

  it.each(
    Object.entries({
      'in a column': lines(`Ticker,${header}`, (bar, day) => `AAA,${day},1,1,1,1,1\nBBB,${day},${bar}`),
      'in an unnamed column': lines(`,${header}`, (bar, day) => `AAA,${day},1,1,1,1,1\nBBB,${day},${bar}`),
      'in prefixes': lines(
        'Date,AAA.Close,AAA.Open,BBB.Open,BBB.High,BBB.Low,BBB.Close,BBB.Volume',
        (bar, day) => `${day},1,1,${bar}`,
      ),
      'in stacked headings': lines(
        'Price,Close,Close,High,High,Low,Low,Open,Open,Volume,Volume\nTicker,AAA,BBB,AAA,BBB,AAA,BBB,AAA,BBB,AAA,BBB\nDate,,,,,,,,,,',
        ([o, h, l, c, v], day) => [day, 1, c, 1, h, 1, l, 1, o, 1, v],
      ),
      'in merged headings': lines(
        ',AAA,,,,,BBB,,,,\nDate,Open,High,Low,Close,Volume,Open,High,Low,Close,Volume',
        (bar, day) => `${day},1,1,1,1,1,${bar}`,
      ),
    }),
  )('asks which of several symbols %s', (_, text) => {
    expect(() => rowsOf(text)).toThrow(/2 series.*--symbol.*AAA, BBB/);
    expect(rowsOf(text, { symbol: 'bbb' })).toEqual(expected);
    expect(() => rowsOf(text, { symbol: 'BBC' })).toThrow(/Did you mean "BBB"/);
  });

  it('asks which column is the close, and obeys a heading, a number or a symbol', () => {
    const text = lines('Date,Gold,Silver', ([o, , , c], day) => [day, o, c]);
    expect(() => closesOf(text)).toThrow(/--columns close=N.*2 \(Gold\), 3 \(Silver\)/);
    for (const options of [
      { columns: { close: 'silver' } },
      { columns: { close: 3 } },
      { symbol: 'Silver' },
    ]) {
      expect(closesOf(text, options)).toEqual([12.05, 11.4, 9.75]);
    }
    expect(() => closesOf(text, { columns: { close: 'Silvr' } })).toThrow(/Did you mean "Silver"/);
    expect(() => closesOf(lines('Date,Kufunga,Value traded', ([o, , , , v], day) => [day, o, v]))).toThrow(
      /not clear/,
    );
    expect(() => closesOf(lines('Date,Previous close', ([o], day) => [day, o]))).toThrow(/not clear/);
  });

  it('reports every dropped row by its line', () => {
    const rows = [
      'oops,1,2,1,2,5',
      `${days[0]},${bars[0]}`,
      `${days[0]},${bars[0]}`,
      '',
      `${days[1]},1,2,1,2,5`,
      `${days[1]},${bars[1]}`,
      `${days[2]},${bars[2]}`,
    ];
    const text = [
      header,
      ...rows,
      '2024-03-16,1,2,1,0,5',
      '2024-03-17,5,1,9,5,5',
      '2024-03-18,1,016.5,2,1,2,5',
      '2024-03-19,11.5,12,10,1',
    ].join('\n');
    expect(rowsOf(text)).toEqual(expected);
    const said = readPriceFile(text).warnings.join('\n');
    for (const sentence of [
      /no readable date: line 2 /,
      /duplicate: line 4\./,
      /other prices.*: line 6 \(kept line 7\)/,
      /zero or negative: line 9 /,
      /below the low: line 10\./,
      /more cells.*: line 11\./,
      /cut short: line 12\./,
    ]) {
      expect(said).toMatch(sentence);
    }
  });

  it('finds a steady volume with no heading', () => {
    expect(rowsOf(lines('', ([o, h, l, c], day, at) => [day, o, h, l, c, 70_000 + at]))[2][5]).toBe(70_002);
  });

  it('keeps a volume that starts late', () => {
    const rows = Array.from({ length: 500 }, (_, at) => `${1500 + at}-01-01,5.5,${at < 499 ? '' : 7}`);
    expect(rowsOf(['Date,Close,Volume', ...rows].join('\n')).at(-1)![5]).toBe(7);
  });

  it('lets a stray quote spoil only its own row', () => {
    expect(
      closesOf(`Date,Close,Note\n${days[0]},1.5,"five inch\n${days[1]},2.5,"ok"\n${days[2]},3.5,`),
    ).toEqual([1.5, 2.5, 3.5]);
  });

  it.each([
    ['', /empty/],
    [header, /no rows/],
    ['<!DOCTYPE html><p>Sign in', /web page/],
    ['{"bars": [1,', /not valid JSON/],
    ['When,Close\nweek 1,10.5\nweek 2,11.5', /No column holds dates/],
    [lines(header, ([o], day) => `${day},1,${o}00,1,020.5,1,000.5,1,010.5,5`), /must be in quotes/],
    [lines('Date,Close', ([o, h], day) => `${day},${o}\n${day},${h}`), /share their date/],
    [Buffer.from('d0cf11e0a1b11ae1', 'hex'), /an \.xls workbook.*loadPrices/],
    [Buffer.from('89504e470d0a1a0a0000000d49484452000000010203040105', 'hex'), /not text/],
    [workbook({ a: [['Date']] }).slice(0, 200), /damaged/],
  ])('refuses with the cause: %#', (content, cause) => expect(() => rowsOf(content)).toThrow(cause));

  it('refuses past the size limit without reading', () => {
    expect(() => rowsOf(new Uint8Array(maxFileBytes + 1))).toThrow(/257 MB, and the limit is 256 MB/);
  });
});

describe('JSON', () => {
  const names = ['open', 'high', 'low', 'close', 'volume'];
  const record = (at: number, keys = names) =>
    Object.fromEntries(keys.map((key, column) => [key, bars[at][column]]));
  const columns = (keys = names) =>
    Object.fromEntries(keys.map((key, column) => [key, bars.map((bar) => bar[column])]));
  const records = days.map((date, at) => ({ date, ...record(at) }));

  it.each(
    Object.entries({
      records,
      'records in an envelope': { status: 'ok', errors: [], meta: { page: 1 }, data: { values: records } },
      'short keys': {
        ticker: 'X',
        results: ms.map((t, at) => ({ vw: 1, ...record(at, ['o', 'h', 'l', 'c', 'v']), t, n: 4 })),
      },
      'nested records': days.map((time, at) => ({ time, quote: { USD: record(at) } })),
      'lists of text': ms.map((time, at) => [time, ...bars[at].map(String), time + 999, '1']),
      'lists with headings': {
        dataset: {
          column_names: ['Date', ...names.toReversed()],
          data: days.map((day, at) => [day, ...bars[at].toReversed()]),
        },
      },
      'lists under a first row of headings': [
        ['Date', ...names.toReversed()],
        ...days.map((day, at) => [day, ...bars[at].toReversed()]),
      ],
      'lists with an index': { columns: names, index: ms, data: bars },
      columns: { s: 'ok', t: seconds, ...columns(['o', 'h', 'l', 'c', 'v']) },
      'nested columns': {
        chart: {
          result: [
            {
              meta: { symbol: 'X', validRanges: ['1d', '5d', '1mo'] },
              timestamp: seconds,
              indicators: { quote: [columns()], adjclose: [{ adjclose: [1, 2, 3] }] },
            },
          ],
          error: null,
        },
      },
      'records keyed by date': {
        'Meta Data': { '2. Symbol': 'X' },
        'Time Series (Daily)': Object.fromEntries(
          days.map((day, at) => [
            day,
            record(
              at,
              names.map((name, n) => `${n + 1}. ${name}`),
            ),
          ]),
        ),
      },
      'columns keyed by time': Object.fromEntries(
        names.map((name, column) => [
          name,
          Object.fromEntries(ms.map((time, at) => [time, bars[at][column]])),
        ]),
      ),
      'lists keyed by date': Object.fromEntries(days.map((day, at) => [day, bars[at]])),
      'a schema beside the data': {
        schema: { fields: [{ name: 'date', type: 'datetime' }], primaryKey: ['date'] },
        data: records,
      },
    }),
  )('%s', (_, value) => expect(rowsOf(JSON.stringify(value, null, 1))).toEqual(expected));

  it('reads JSON Lines, pairs, and the NaN that Python writes', () => {
    expect(rowsOf(records.map((item) => JSON.stringify(item)).join('\n'))).toEqual(expected);
    expect(
      closesOf(
        JSON.stringify({
          prices: ms.map((time, at) => [time, at + 1]),
          market_caps: ms.map((time) => [time, 9]),
        }),
      ),
    ).toEqual([1, 2, 3]);
    expect(
      readPriceFile(`[{"date": "${days[0]}", "close": NaN}, {"date": "${days[1]}", "close": 2}]`).warnings,
    ).toEqual(['Dropped 1 row with no close: item 1.']);
  });

  it('opens the files of stock-market-gen', () => {
    const stock = generateStock({ symbol: 'ONE', bars: 30, seed: 1 });
    expect(rowsOf(toJSON(stock))).toEqual(
      stock.bars.map((bar) => [bar.date, bar.open, bar.high, bar.low, bar.close, bar.volume]),
    );
    expect(readPriceFile(toJSON(stock)).symbol).toBe('ONE');
    const market = generateMarket({ count: 3, bars: 10, seed: 2 });
    expect(() => closesOf(toJSON(market))).toThrow(/3 series/);
    expect(closesOf(toJSON(market), { symbol: market[1].symbol })).toEqual(
      market[1].bars.map(({ close }) => close),
    );
  });
});

describe('XLSX', () => {
  const sheet = (date: (at: number) => string | number | { serial: number }) => [
    ['Prices & volumes'],
    [],
    [null, ...header.split(',')],
    ...bars.map((bar, at) => [null, date(at), ...bar]),
  ];

  it('reads styled, bare and text dates, in both date systems', () => {
    expect(rowsOf(workbook({ a: sheet((at) => ({ serial: 45364 + at })) }))).toEqual(expected);
    expect(rowsOf(workbook({ a: sheet((at) => ({ serial: 43902 + at })) }, true))).toEqual(expected);
    expect(rowsOf(workbook({ a: sheet((at) => 43902 + at) }, true))).toEqual(expected);
    expect(rowsOf(workbook({ a: sheet((at) => days[at]) }))).toEqual(expected);
  });

  it('joins a date and a time of day', () => {
    const file = workbook({
      a: [
        ['Date', 'Time', 'Close'],
        [{ serial: 45364 }, { serial: 0.395833333333 }, 1.085],
      ],
    });
    expect(rowsOf(file)).toEqual([['2024-03-13T09:30:00.000Z', NaN, NaN, NaN, 1.085, NaN]]);
  });

  it('skips a sheet of notes, and asks between two of prices', () => {
    const prices = sheet((at) => days[at]);
    expect(rowsOf(workbook({ Notes: [['Read me'], ['Version', 2]], Prices: prices }))).toEqual(expected);
    const two = workbook({
      One: [
        ['Date', 'Close'],
        [days[0], 1],
      ],
      Two: prices,
    });
    expect(() => rowsOf(two)).toThrow(/--sheet.*One, Two/);
    expect(rowsOf(two, { sheet: 'two' })).toEqual(expected);
  });
});

describe('returns', () => {
  it.each([
    '0.125\n-0.5\n1e-3',
    'r\r\n0,125\r\n-0,5\r\n0,001\r\n',
    '"","x"\n"1",0.125\n"2",-0.5\n"3",0.001',
    'date,close,log_return\n2024-03-13,5,0.125\n2024-03-14,6,-0.5\n2024-03-15,7,0.001',
    '12.5%\n-50%\n0.1%',
    '[0.125, -0.5, 0.001]',
    '{"returns": [0.125, -0.5, 0.001]}',
  ])('%j', (text) => expect([...readReturns(text).returns]).toEqual([0.125, -0.5, 0.001]));

  it('asks between two columns', () =>
    expect(() => readReturns('a,b\n0.1,0.2\n0.3,0.4')).toThrow(/--column/));
});
