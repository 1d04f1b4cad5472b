// The browser's storage, which may be full or forbidden. Even naming `localStorage` can throw.

/** The first lasts, and all tabs share it. The second is one tab's, and has room of its own. */
export type Area = "localStorage" | "sessionStorage";

const PREFIX = "lexgen.";

function attempt<T>(use: () => T, otherwise: T): T {
  try {
    return use();
  } catch {
    return otherwise;
  }
}

export function read(area: Area, key: string): string | null {
  return attempt(() => window[area].getItem(PREFIX + key), null);
}

/** Returns whether the browser took it. */
export function write(area: Area, key: string, value: string): boolean {
  return attempt(() => {
    window[area].setItem(PREFIX + key, value);
    return true;
  }, false);
}

export function remove(area: Area, key: string): void {
  attempt(() => window[area].removeItem(PREFIX + key), undefined);
}

export function keys(area: Area): string[] {
  const all = attempt(() => Object.keys(window[area]), []);
  return all.filter((key) => key.startsWith(PREFIX)).map((key) => key.slice(PREFIX.length));
}
