import type { SecuritySettings } from '../settings/security-settings.js';

/** What is counted under one key, such as an account or an address. */
export interface LoginCount {
  readonly failures: number;
  readonly lastFailedAt: Date | null;
  /** The checks that are under way, on any server. */
  readonly running: number;
}

type Pauses = Pick<SecuritySettings['throttle'], 'firstPause' | 'longestPause'>;

/** In milliseconds. The pause begins with the last allowed failure, and doubles with each one after it. */
export function pauseLeft(count: LoginCount, allowed: number, pauses: Pauses, now: Date): number {
  if (!count.lastFailedAt || count.failures < allowed) return 0;
  const pause = Math.min(
    pauses.firstPause * 2 ** Math.min(count.failures - allowed, 30),
    pauses.longestPause,
  );
  return Math.max(count.lastFailedAt.getTime() + pause - now.getTime(), 0);
}

/** Checks under way may all fail, so no more of them run at once than failures are left. After a pause that is one. */
export function hasRoom({ failures, running }: LoginCount, allowed: number): boolean {
  return running < Math.max(allowed - failures, 1);
}
