import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** The path of a file in the folder of real data that lies beside the checkout. */
export function shared(path: string): string {
  return fileURLToPath(new URL(`../../../shared/${path}`, import.meta.url));
}

const hasShared = existsSync(shared('data'));

/** For `describe.skipIf`. The project's CI sets LOGVOL_REQUIRE_ALL, so there a missing folder fails the tests. */
export const withoutShared: boolean = !hasShared && process.env.LOGVOL_REQUIRE_ALL === undefined;

/** The title of a suite that needs the real data; it says so when the suite is skipped. */
export function onRealData(title: string): string {
  return withoutShared ? `${title} (skipped: needs ../shared)` : title;
}
