import { useEffect, useState } from 'react';
import { BASE_PATH } from './base-path';
import { refreshAll } from './queries';

/** However many events come, the screen is read again no more often than this. */
const REFRESH_PAUSE_MS = 1500;
const RECONNECT_MS = 5000;

/** Keeps the screen up to date, and says whether it is. */
export function useLiveEvents(): 'connecting' | 'live' | 'lost' {
  const [state, setState] = useState<'connecting' | 'live' | 'lost'>('connecting');

  useEffect(() => {
    let source: EventSource | undefined;
    let reconnection: number | undefined;
    let isRefreshing = false;
    let isBehind = false;
    let mayHaveMissed = false;

    async function refresh(): Promise<void> {
      isBehind = true;
      if (isRefreshing) return;
      isRefreshing = true;
      while (isBehind) {
        isBehind = false;
        await refreshAll();
        await new Promise((resolve) => setTimeout(resolve, REFRESH_PAUSE_MS));
      }
      isRefreshing = false;
    }

    // A browser has six connections to a server, so a tab in the background gives its own up.
    function connect(): void {
      disconnect();
      mayHaveMissed ||= document.hidden;
      if (document.hidden) return;
      source = new EventSource(`${BASE_PATH}/api/v1/events`);
      source.onmessage = () => void refresh();
      source.onopen = () => {
        setState('live');
        if (mayHaveMissed) void refresh();
        mayHaveMissed = true;
      };
      source.onerror = () => {
        setState('lost');
        mayHaveMissed = true;
        if (source?.readyState !== EventSource.CLOSED) return;
        // The server refused. If the session has ended, reading again finds that out.
        void refresh();
        reconnection = window.setTimeout(connect, RECONNECT_MS);
      };
    }

    function disconnect(): void {
      source?.close();
      clearTimeout(reconnection);
    }

    connect();
    document.addEventListener('visibilitychange', connect);
    return () => {
      isBehind = false;
      disconnect();
      document.removeEventListener('visibilitychange', connect);
    };
  }, []);

  return state;
}
