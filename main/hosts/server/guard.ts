import { timingSafeEqual } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { isAssetPath } from '../../api/site.ts';

/** Any port, since an SSH tunnel may use another. A name that merely resolves to loopback does not pass. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d{1,5})?$/i;

function isToken(given: string | null | undefined, token: string): boolean {
  const [a, b] = [Buffer.from(given ?? ''), Buffer.from(token)];
  return a.length === b.length && timingSafeEqual(a, b);
}

/** Why a request is refused, if it is. No cookie is used, because every local port would be sent it. */
export function refusalOf(
  headers: IncomingHttpHeaders,
  url: URL,
  token: string,
): [number, string] | undefined {
  const { host = '', origin, authorization } = headers;
  if (!LOOPBACK_HOST.test(host)) return [403, 'Plumbline answers only as 127.0.0.1 or localhost.'];
  if (origin !== undefined && origin !== `http://${host}`)
    return [403, 'Requests from other pages are refused.'];
  const bearer = /^(?:Bearer|Token) (.+)$/i.exec(authorization ?? '')?.[1];
  if (isAssetPath(url.pathname) || isToken(bearer ?? url.searchParams.get('token'), token)) return undefined;
  return [
    401,
    'The token is missing or out of date. Use the full address that Plumbline printed when it started.',
  ];
}
