import { parseInterval, type IntervalInput } from './interval.ts';
import { continuousTimeline, type Timeline } from './timeline.ts';
import { weekdayTimeline } from './weekday-timeline.ts';

export interface CalendarSettings {
  readonly interval: IntervalInput;
  readonly calendar: 'continuous' | 'weekdays';
  readonly hours: string;
  readonly overnight: number;
}

export function timelineFrom(start: number, settings: CalendarSettings): Timeline {
  const interval = parseInterval(settings.interval);
  return settings.calendar === 'weekdays'
    ? weekdayTimeline(start, interval, settings.hours, settings.overnight)
    : continuousTimeline(start, interval);
}
