const hour = 3_600_000;

/** IST and the like are left out: they name several zones. */
const hoursAhead = new Map(
  Object.entries({
    ...{
      z: 0,
      ut: 0,
      utc: 0,
      gmt: 0,
      wet: 0,
      west: 1,
      bst: 1,
      cet: 1,
      cest: 2,
      mez: 1,
      mesz: 2,
      eet: 2,
      eest: 3,
    },
    ...{ est: -5, edt: -4, cst: -6, cdt: -5, mst: -7, mdt: -6, pst: -8, pdt: -7, brt: -3 },
    ...{ msk: 3, sast: 2, hkt: 8, sgt: 8, jst: 9, kst: 9, aest: 10, aedt: 11, nzst: 12, nzdt: 13 },
  }),
);
const regions = new Map(
  Object.entries({ et: 'America/New_York', ct: 'America/Chicago', pt: 'America/Los_Angeles' }),
);

/** Converts local wall-clock time, in milliseconds as if it were UTC, to UTC. */
export type Zone = (wallTime: number) => number;

function regionZone(timeZone: string): Zone | undefined {
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });
  } catch {
    return undefined;
  }
  const offsetAt = (time: number): number => {
    const [, sign = '+', hours = 0, minutes = 0] = /GMT([-+])(\d+):(\d+)/.exec(format.format(time)) ?? [];
    return Number(`${sign}1`) * (Number(hours) + Number(minutes) / 60) * hour;
  };
  let last = { hour: NaN, offset: 0 };
  return (wallTime) => {
    const wallHour = Math.floor(wallTime / hour);
    if (last.hour !== wallHour) last = { hour: wallHour, offset: offsetAt(wallTime - offsetAt(wallTime)) };
    return wallTime - last.offset;
  };
}

function findZone(text: string): Zone | undefined {
  const offset = /^(?:utc|gmt)? ?([-+])(\d\d?)(?::?([0-5]\d))?(?: ?[a-z]{3,4}| ?\(.*\)|\[.*\])?$/.exec(text);
  const hours = offset
    ? Number(`${offset[1]}1`) * (Number(offset[2]) + Number(offset[3] ?? 0) / 60)
    : hoursAhead.get(text);
  if (hours !== undefined)
    return Math.abs(hours) > 14 ? undefined : (wallTime) => wallTime - Math.round(hours * hour);
  const region = /^[a-z]+\/[a-z_/-]+$/.test(text) ? text : regions.get(text);
  return region === undefined ? undefined : regionZone(region);
}

const known = new Map<string, Zone | undefined>();

/** The zone that lower-case text names: an offset, an abbreviation or a region. */
export function zoneOf(text: string): Zone | undefined {
  if (known.size > 1000) known.clear();
  if (!known.has(text)) known.set(text, findZone(text));
  return known.get(text);
}
