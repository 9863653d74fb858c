const SLOTS = 16_384;

const encoder = /* @__PURE__ */ new TextEncoder();

/** A key's hash tag, which is its first `{…}` unless that is empty, or else the whole key. */
function hashedPart(key: string): string {
  const open = key.indexOf('{');
  const close = open < 0 ? -1 : key.indexOf('}', open);
  return close > open + 1 ? key.slice(open + 1, close) : key;
}

/** The slot that Redis Cluster keeps a key in, by CRC-16/XMODEM. */
export function keySlot(key: string): number {
  let crc = 0;
  for (const byte of encoder.encode(hashedPart(key))) {
    crc ^= byte << 8;
    for (let bit = 0; bit < 8; bit++)
      crc = (crc & 0x8000 ? (crc << 1) ^ 0x1021 : crc << 1) & 0xffff;
  }
  return crc % SLOTS;
}
