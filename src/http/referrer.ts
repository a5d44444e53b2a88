// The Referrer Policy standard, as far as a chain of redirects needs it.

type Policy = NonNullable<RequestInit['referrerPolicy']>;
type Share = 'url' | 'origin' | 'none';

/** What a policy sends to the referrer's own origin, to another, and from HTTPS to plain HTTP. */
const SHARES = new Map<string, [same: Share, cross: Share, downgrade: Share]>([
  ['no-referrer', ['none', 'none', 'none']],
  ['no-referrer-when-downgrade', ['url', 'url', 'none']],
  ['origin', ['origin', 'origin', 'origin']],
  ['origin-when-cross-origin', ['url', 'origin', 'origin']],
  ['same-origin', ['url', 'none', 'none']],
  ['strict-origin', ['origin', 'origin', 'none']],
  ['strict-origin-when-cross-origin', ['url', 'origin', 'none']],
  ['unsafe-url', ['url', 'url', 'url']],
]);

/** Whether the `referrer` option names a page, as `''` and `about:client` do not. */
export const isUrlReferrer = (referrer = ''): boolean => /^https?:/i.test(referrer);

const isTrustworthy = ({ protocol, hostname }: URL): boolean =>
  protocol === 'https:' || /^(127(\.\d+){3}|\[::1\]|(.+\.)?localhost\.?)$/.test(hostname);

/** The last policy in a response's `Referrer-Policy` header that the standard has. */
export function policyOf({ headers }: Response): Policy | undefined {
  const tokens = headers.get('referrer-policy')?.split(',') ?? [];
  return tokens
    .map((token) => token.trim().toLowerCase())
    .filter((token): token is Policy => SHARES.has(token))
    .pop();
}

/** What is left of a referrer once it is sent to `url`. A later redirect cannot bring back more. */
export function referrerFor(url: string, referrer?: string, policy?: Policy): string | undefined {
  const shares = SHARES.get(policy || 'strict-origin-when-cross-origin');
  if (!shares || !isUrlReferrer(referrer)) return referrer;
  const [from, to] = [new URL(referrer!), new URL(url)];
  const isDowngrade = isTrustworthy(from) && !isTrustworthy(to);
  const share = shares[from.origin === to.origin ? 0 : isDowngrade ? 2 : 1];
  return { url: referrer, origin: `${from.origin}/`, none: '' }[share];
}
