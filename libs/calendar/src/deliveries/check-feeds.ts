import { Catalogue } from 'countersign/cube/internal';
import type { Configuration } from 'countersign/platform/internal';
import { CalendarSettings } from '../business-days/calendar-settings.js';
import { unknownCalendar } from '../business-days/check-calendars.js';

export function checkFeedCalendars(configuration: Configuration): string[] {
  const settings = configuration.get(CalendarSettings);
  const stores = Catalogue.of(configuration).servers.flatMap((server) => [...server.stores.values()]);
  return stores.flatMap(({ server, name, feeds }) =>
    [...(feeds?.values() ?? [])].flatMap(({ name: feed, calendar }) => {
      const fault = calendar === undefined ? undefined : unknownCalendar(calendar, settings);
      return fault ? `servers.${server}.stores.${name}.feeds.${feed}.calendar: ${fault}` : [];
    }),
  );
}
