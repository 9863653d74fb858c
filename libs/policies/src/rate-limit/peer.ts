import type { MiddlewareRequest } from '@tenon/server';
import { wholeNumber } from '../check-option';
import { headerOf } from '../request';
import { networkOf } from './address';

/** How the caller's address is found. */
export interface PeerOptions {
  /** How many proxies of yours stand before the server; `true` is one. Default: none. */
  trustProxy?: boolean | number;
  /** The header in which they name the caller. Default `x-forwarded-for`. */
  addressHeader?: string;
  /** How many bits of an IPv6 address name one caller. Default 64. */
  ipv6Prefix?: number;
}

type Addressed = Pick<MiddlewareRequest, 'ip' | 'headers'>;

/** Each proxy appends the address that it saw, so only the last few are beyond a caller's reach. */
function forwardedAddress(request: Addressed, header: string, hops: number): string | undefined {
  const entries = headerOf(request, header)?.split(',');
  const entry = entries?.[Math.max(0, entries.length - hops)]?.trim();
  return header === 'forwarded' ? /(?:^|;)\s*for="?([^";]*)/i.exec(entry ?? '')?.[1] : entry;
}

/** Makes the function that names a request's peer. It throws where there is no address. */
export function planPeer(options: PeerOptions): (request: Addressed) => string {
  const { trustProxy = false, addressHeader } = options;
  const hops =
    typeof trustProxy === 'boolean'
      ? Number(trustProxy)
      : wholeNumber('rateLimit: trustProxy', trustProxy, 0);
  if (addressHeader && !hops) throw new TypeError('rateLimit: addressHeader needs trustProxy');
  const header = addressHeader?.toLowerCase() ?? 'x-forwarded-for';
  const prefix = wholeNumber('rateLimit: ipv6Prefix', options.ipv6Prefix ?? 64, 1, 128);

  return (request) => {
    const forwarded = hops ? forwardedAddress(request, header, hops) : undefined;
    const peer = (forwarded && networkOf(forwarded, prefix)) || networkOf(request.ip ?? '', prefix);
    if (peer) return peer;
    throw new Error(
      hops
        ? `rateLimit: neither the host nor the ${header} header gives the caller's address. Check addressHeader, or give a key.`
        : "rateLimit: this host does not give the caller's address. Give a key, or set trustProxy if a proxy sends X-Forwarded-For.",
    );
  };
}
