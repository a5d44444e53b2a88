function isAccepted(url: string): boolean {
  try {
    return !!new Request(url);
  } catch {
    return false;
  }
}

/**
 * Throws a `TypeError` for a request that fetch would not even try. The platform's own error for a
 * URL holds all of it, and in a broken URL there is no telling where a password ends.
 */
export function checkRequest(url: string, init: RequestInit): void {
  if (!isAccepted(url)) {
    throw new TypeError(
      url.includes('@')
        ? 'The URL is invalid, or has a user or password in it. Pass those as the user and password options.'
        : `The URL "${url.replace(/[?#].*/s, '')}" is invalid. Outside a page, it must be absolute.`,
    );
  }
  new Request(url, { ...init, signal: null });
}
