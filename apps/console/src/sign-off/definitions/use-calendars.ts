import { useGet } from '../../api/queries';

export function useCalendars(): { calendars: string[]; defaultCalendar: string | undefined } {
  const items = useGet('/api/v1/calendars', { query: { pageSize: 1000 } }, { fixed: true }).data?.items ?? [];
  return {
    calendars: items.map(({ name }) => name),
    defaultCalendar: items.find(({ isDefault }) => isDefault)?.name,
  };
}
