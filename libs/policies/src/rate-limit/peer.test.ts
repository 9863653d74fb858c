import fc from 'fast-check';
import { expect, it } from 'vitest';
import { networkOf } from './address';
import { planPeer } from './peer';

it.each([
  ['192.0.2.1', '192.0.2.1'],
  ['192.0.2.1:8080', '192.0.2.1'],
  ['::ffff:192.0.2.1', '192.0.2.1'],
  ['64:ff9b::c000:201', '192.0.2.1'],
  ['2001:DB8:0:1:a:b:c:d', '2001:db8:0:1:0:0:0:0/64'],
  ['[2001:db8:0:1::9]:443', '2001:db8:0:1:0:0:0:0/64'],
  ['fe80::1%eth0', 'fe80:0:0:0:0:0:0:0/64'],
  ...['', 'unknown', '256.0.0.1', '1.2.3', '1.2.3.4.', '01.2.3.4', '1::2::3', '::1]@a/['].map(
    (text) => [text, undefined],
  ),
])('reads %j as %s', (text, network) => expect(networkOf(text!, 64)).toBe(network));

it('puts two IPv6 addresses together exactly when they share the prefix', () => {
  const written = (bits: bigint) => bits.toString(16).padStart(32, '0').match(/.{4}/g)!.join(':');
  const addresses = fc.bigInt(1n << 125n, (1n << 126n) - 1n);
  fc.assert(
    fc.property(
      addresses,
      fc.integer({ min: 1, max: 128 }),
      fc.nat(127),
      (bits, prefix, flipped) => {
        const other = bits ^ (1n << BigInt(127 - flipped));
        expect(networkOf(written(bits), prefix) === networkOf(written(other), prefix)).toBe(
          flipped >= prefix,
        );
      },
    ),
    { seed: 1 },
  );
});

const ip = '10.0.0.1';
const chain = { 'x-forwarded-for': '198.51.100.9, 192.0.2.1,192.0.2.2' };

it.each([
  [{}, chain, ip],
  [{ trustProxy: true }, chain, '192.0.2.2'],
  [{ trustProxy: 2 }, chain, '192.0.2.1'],
  [{ trustProxy: 9 }, chain, '198.51.100.9'],
  [{ trustProxy: true }, {}, ip],
  [{ trustProxy: true }, { 'x-forwarded-for': 'unknown' }, ip],
  [{ trustProxy: true }, { forwarded: 'for=192.0.2.1' }, ip],
  [
    { trustProxy: true, addressHeader: 'X-Real-IP' },
    { ...chain, 'x-real-ip': '192.0.2.7' },
    '192.0.2.7',
  ],
  [
    { trustProxy: true, addressHeader: 'forwarded', ipv6Prefix: 32 },
    { forwarded: 'for=192.0.2.1, proto=https;For="[2001:db8::1]:80"' },
    '2001:db8:0:0:0:0:0:0/32',
  ],
])('with %j and %j the peer is %s', (options, headers, peer) => {
  expect(planPeer(options)({ ip, headers })).toBe(peer);
});

it('says what to do where there is no address', () => {
  expect(() => planPeer({})({ ip: undefined, headers: chain })).toThrow(
    /Give a key, or set trustProxy/,
  );
  expect(() => planPeer({ trustProxy: 1 })({ ip: undefined, headers: {} })).toThrow(
    /x-forwarded-for/,
  );
});
