// How the runner learns which files a problem's programs use. Every copy of the library shares the channel.
import { channel } from 'node:diagnostics_channel';
import type { Launch } from './launch.js';

export interface Announcement {
  /** `closing` and `closed` enclose the time that a program is given to end, after the run's last point. */
  step: 'defined' | 'asked' | 'answered' | 'closing' | 'closed';
  launch: Launch;
}

export const announcements = channel('ceopt.program');

export function announce(step: Announcement['step'], launch: Launch): void {
  if (announcements.hasSubscribers) announcements.publish({ step, launch } satisfies Announcement);
}
