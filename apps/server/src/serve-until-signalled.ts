import { type CountersignOptions, type RunningServer, startServer } from 'countersign';

/** Starts a server that stops cleanly on SIGTERM or Ctrl+C, even if the signal comes during the start. */
export function serveUntilSignalled(options: CountersignOptions): Promise<RunningServer> {
  const starting = startServer(options);
  const stop = (): void => {
    void starting
      .then((server) => server.stop())
      .then(
        () => process.exit(0),
        () => process.exit(1),
      );
  };
  // npm passes on the Ctrl+C that the terminal has sent already, so a second signal must not cut the stop short.
  process.on('SIGTERM', stop).on('SIGINT', stop);
  return starting;
}
