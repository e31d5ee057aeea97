import { InvalidProblem } from 'countersign/platform/internal';

const CONVERSION = /%(?:%|(?:1\$|<)?([tT])([A-Za-z])|)/g;
const DAY_MS = 86_400_000;
const COMPOSITES: Record<string, string> = {
  R: '%tH:%tM',
  T: '%tH:%tM:%tS',
  r: '%tI:%tM:%tS %Tp',
  D: '%tm/%td/%ty',
  F: '%tY-%tm-%td',
  c: '%ta %tb %td %tT %tZ %tY',
};

/** Fills the date conversions of Java's `String.format`, such as `%1$tY`, in English. `%T` gives capitals. */
export function formatJavaTime(pattern: string, time: Date, timeZone: string): string {
  const values = conversions(time, timeZone);
  const fill = (text: string): string =>
    text.replace(
      CONVERSION,
      (found: string, kind: string | undefined, letter: string | undefined, at: number) => {
        if (found === '%%') return '%';
        const composite = COMPOSITES[letter ?? ''];
        const value = composite === undefined ? values[letter ?? ''] : fill(composite);
        if (value !== undefined) return kind === 'T' ? value.toUpperCase() : value;
        throw new InvalidProblem({
          reason: `"${text.slice(at, at + 5)}" is not a date conversion.`,
          action: 'Write one such as %1$tY, or %% for a percent sign.',
        });
      },
    );
  return fill(pattern);
}

function conversions(time: Date, timeZone: string): Record<string, string> {
  const named = (options: Intl.DateTimeFormatOptions): string =>
    new Intl.DateTimeFormat('en-US', { ...options, timeZone }).format(time);
  const [, sign = '+', hours = '00', minutes = '00'] =
    /GMT([+-])(\d\d):(\d\d)/.exec(named({ timeZoneName: 'longOffset' })) ?? [];
  // Its UTC fields read as the zone's wall clock.
  const wall = new Date(
    time.getTime() + Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes)) * 60_000,
  );
  const [year, hour] = [wall.getUTCFullYear(), wall.getUTCHours()];
  const padded = (value: number, width = 2): string => String(value).padStart(width, '0');
  return {
    H: padded(hour),
    I: padded(hour % 12 || 12),
    k: String(hour),
    l: String(hour % 12 || 12),
    M: padded(wall.getUTCMinutes()),
    S: padded(wall.getUTCSeconds()),
    L: padded(wall.getUTCMilliseconds(), 3),
    N: padded(wall.getUTCMilliseconds() * 1e6, 9),
    p: hour < 12 ? 'am' : 'pm',
    z: sign + hours + minutes,
    Z: named({ timeZoneName: 'short' }).split(', ')[1] ?? timeZone,
    s: String(Math.floor(time.getTime() / 1000)),
    Q: String(time.getTime()),
    B: named({ month: 'long' }),
    b: named({ month: 'short' }),
    h: named({ month: 'short' }),
    A: named({ weekday: 'long' }),
    a: named({ weekday: 'short' }),
    C: padded(Math.floor(year / 100)),
    Y: padded(year, 4),
    y: padded(year % 100),
    j: padded(Math.floor((wall.getTime() - Date.UTC(year, 0, 0)) / DAY_MS), 3),
    m: padded(wall.getUTCMonth() + 1),
    d: padded(wall.getUTCDate()),
    e: String(wall.getUTCDate()),
  };
}
