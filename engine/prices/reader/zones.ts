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

/** How far a zone's clocks are ahead of UTC at a moment, in milliseconds. */
type Offset = (time: number) => number;

function regionOffset(timeZone: string): Offset | undefined {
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
  // Clocks change on a quarter of an hour, and formatting is slow.
  let last = { quarter: NaN, offset: 0 };
  return (time) => {
    const quarter = Math.floor((4 * time) / hour);
    if (last.quarter !== quarter) last = { quarter, offset: offsetAt(time) };
    return last.offset;
  };
}

/** The offset of the zone that lower-case text names. */
export function offsetOf(text: string): Offset | undefined {
  const offset = /^(?:utc|gmt)? ?([-+])(\d\d?)(?::?([0-5]\d))?(?: ?[a-z]{3,4}| ?\(.*\)|\[.*\])?$/.exec(text);
  const hours = offset
    ? Number(`${offset[1]}1`) * (Number(offset[2]) + Number(offset[3] ?? 0) / 60)
    : hoursAhead.get(text);
  if (hours !== undefined) return Math.abs(hours) > 14 ? undefined : () => Math.round(hours * hour);
  const region = /^[a-z]+\/[a-z_/-]+$/.test(text) ? text : regions.get(text);
  return region === undefined ? undefined : regionOffset(region);
}

function findZone(text: string): Zone | undefined {
  const offsetAt = offsetOf(text);
  if (!offsetAt) return undefined;
  let last = { hour: NaN, offset: 0 };
  return (wallTime) => {
    const wallHour = Math.floor(wallTime / hour);
    if (last.hour !== wallHour) last = { hour: wallHour, offset: offsetAt(wallTime - offsetAt(wallTime)) };
    return wallTime - last.offset;
  };
}

const known = new Map<string, Zone | undefined>();

/** The zone that lower-case text names: an offset, an abbreviation or a region. */
export function zoneOf(text: string): Zone | undefined {
  if (known.size > 1000) known.clear();
  if (!known.has(text)) known.set(text, findZone(text));
  return known.get(text);
}
