import type { Role } from './options.ts';

/** What a heading can mean. `other` marks look-alikes: a previous close, a change, an average. */
export type Meaning = Exclude<Role, 'clock'> | 'year' | 'other';

/** Words by meaning, in tiers: a column named from an earlier tier wins over one from a later tier. */
export const vocabulary: Record<Meaning, readonly string[]> = {
  time: [
    `date dates datetime timestamp timestamps tradedate datum data fecha dato tarih datums paivamaara pvm paiva
     tanggal ngày séance дата ημερομηνία תאריך تاريخ التاريخ วันที่ 日期 日付 年月日 日時 날짜 일자 일시`,
    `time times unix epoch ts dt period periode zeit uhrzeit zeitstempel hora heure ora tijd tid czas godzina
     saat hour время час 时间 時間 時刻 시간`,
  ],
  year: ['year jahr année año anno rok год'],
  month: ['month monat mois mes mese месяц'],
  day: ['day tag jour día giorno dzień день'],
  open: [
    `open opening openprice first eröffnung eroeffnung eröffn eröffnungskurs erster ouverture ouv ouvr premier
     apertura abertura otwarcie otwarcia öppning öppen öppningskurs åbning åpning avaus açılış nyitó otevření deschidere
     pembukaan mở открытие откр открытия відкриття άνοιγμα פתיחה افتتاح 开盘 開盤 始値 시가`,
  ],
  high: [
    `high highest highprice hi askhi max maximum hoch höchst höchstkurs tageshoch haut máximo máxima massimo hoog
     hoogste najwyższy najwyższa maksymalny maksymalna
     maks maksimum högsta høj høy højeste høyeste ylin yüksek maxim tertinggi cao макс максимум
     υψηλό גבוה أعلى 最高 高値 고가`,
  ],
  low: [
    `low lowest lowprice lo bidlo min minimum tief tiefst tiefstkurs tagestief bas mínimo mínima laag laagste
     najniższy najniższa minimalny minimalna
     lägsta lav laveste alin düşük minim terendah thấp мин минимум χαμηλό נמוך أدنى 最低 安値 저가`,
  ],
  close: [
    `close closing closeprice schluss schlusskurs clôture clot fermeture cierre fechamento fecho chiusura slot
     slotkoers zamknięcie zamknięcia
     stängning stängningskurs slutkurs lukkekurs sluttkurs päätös kapanış záró závěr
     închidere penutupan đóng закрытие закрытия закриття κλείσιμο נעילה إغلاق 收盘 收盤 收市 終値 종가`,
    `last settle settlement ltp zuletzt letzter dernier último última laatste ostatnio senaste sidste siste
     viimeisin şimdi son terakhir последняя 最新 现价 현재가`,
    `price prices prc nav kurs preis cours prix precio preço prezzo koers cena fiyat цена курс τιμή
     价格 净值 価格 基準価額 가격`,
    'value rate mid',
  ],
  adjusted: [
    `adj adjusted adjclose adjustedclose bereinigt bereinigter angepasst ajusté ajustée ajustado ajustada
     aggiustata rettificata aangepast skorygowany 复权 調整 수정`,
  ],
  volume: [
    `volume volumes vol volumen volumi wolumen volym volum volyymi hacim hac objem stück stücke stuecke qty quantity
     shares quantité khối kl объём объем обсяг όγκος נפח الحجم 成交量 交易量 成交股數 出来高 売買高 거래량`,
    'tickvol tick ticks',
  ],
  symbol: [
    'symbol ticker tickers sym symbole símbolo тикер 代码 代碼 コード 종목코드',
    'code isin instrument pair stock asset security name company 名称 名稱 简称 銘柄 종목명',
  ],
  splits: ['split splits'],
  other: [
    `prev previous prevclose preclose pre prior yesterday lag vortag vortages veille précédent anterior precedente vorige
     poprzedni change chg pct percent var variation diff return returns yield ma sma ema avg average mean vwap wap
     52 52w 52wk ytd interest int oi cap marketcap dividend dividends factor coefficient spread count trades
     taker outstanding turnover deliverable ratio upper lower limit 前收 昨收 前日 涨跌 漲跌 전일 金额 成交额
     odniesienia weighted implied capitalization capitalisation 총액 総額 市值`,
  ],
};

/** The words for a symbol column that mean a name. */
export const nameWords = 'name company security 名称 名稱 简称 銘柄 종목명'.split(' ');

/** Words that leave a heading's meaning as it is. */
export const neutralWords =
  'total trade traded daily share unit spot sale px per official del della des'.split(' ');

/** Single letters and vague words count only as a whole heading. */
export const wholeHeadings: Readonly<Record<string, Meaning>> = {
  t: 'time',
  d: 'time',
  index: 'time',
  o: 'open',
  h: 'high',
  l: 'low',
  c: 'close',
  v: 'volume',
  s: 'symbol',
};
