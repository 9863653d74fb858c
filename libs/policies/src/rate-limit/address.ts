const IPV4 = /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)(?:\.(?!$)|$)){4}$/;

/** Proxies may add a port, and Node a zone. */
function bareAddress(text: string): string {
  const host = /^\[(.*)\](?::\w+)?$/.exec(text) ?? /^([\d.]+):\w+$/.exec(text);
  return (host?.[1] ?? text).split('%')[0]!;
}

/** The eight groups of an IPv6 address. The URL parser knows all of its spellings. */
function groupsOf(address: string): number[] | undefined {
  if (!/^[\da-f:.]{2,45}$/i.test(address)) return undefined;
  let normal: string;
  try {
    normal = new URL(`http://[${address}]`).hostname.slice(1, -1);
  } catch {
    return undefined;
  }
  const [head = [], tail = []] = normal
    .split('::')
    .map((half) => (half ? half.split(':').map((group) => parseInt(group, 16)) : []));
  return [...head, ...new Array<number>(8 - head.length - tail.length).fill(0), ...tail];
}

/** IPv4 peers of a dual-stack socket (::ffff:0:0/96) or of a NAT64 gateway (64:ff9b::/96). */
const CARRIES_IPV4 = new Set(['0,0,0,0,0,65535', '100,65435,0,0,0,0']);

/**
 * Who an address belongs to, in one spelling: an IPv4 address, or an IPv6 network, since one
 * subscriber has all of its addresses. It gives `undefined` for text that is no address.
 */
export function networkOf(text: string, ipv6Prefix: number): string | undefined {
  const address = bareAddress(text);
  if (IPV4.test(address)) return address;
  const groups = groupsOf(address);
  if (!groups) return undefined;
  if (CARRIES_IPV4.has(groups.slice(0, 6).join())) {
    return groups
      .slice(6)
      .flatMap((group) => [group >> 8, group & 0xff])
      .join('.');
  }
  const masked = groups.map((group, index) => {
    const hostBits = Math.min(16, Math.max(0, 16 * (index + 1) - ipv6Prefix));
    return ((group >> hostBits) << hostBits).toString(16);
  });
  return `${masked.join(':')}/${ipv6Prefix}`;
}
