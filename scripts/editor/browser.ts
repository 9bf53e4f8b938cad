import { type Browser, chromium } from 'playwright-core';
import { findChromium, requireSystemPackages } from './system-packages.js';

export function launchBrowser(): Promise<Browser> {
  requireSystemPackages(['chromium', 'fonts-dejavu-core']);
  return chromium.launch({
    executablePath: findChromium(),
    args: [
      '--disable-background-networking',
      '--disable-quic',
      '--disable-component-update',
      '--disable-sync',
      '--disable-gpu',
      // The editor's own look-ups of schemas and updates have no part in a test.
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    ],
  });
}
