/** What a command that talks to a server tells its scheduler. */
export const EXIT = {
  done: 0,
  /** The request or the file was refused, or the work failed. Trying again will not help. */
  failed: 1,
  /** The server could not be reached, was busy, or did not answer in time. */
  unavailable: 2,
  breach: 3,
  /** No breach was found, but some place has an error or awaits a feed, or no place was judged at all. */
  unjudged: 4,
  /** With `--strict`: a warning, a place without facts, or an extract that was cut short. */
  attention: 5,
} as const;
