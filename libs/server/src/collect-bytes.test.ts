import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ByteCollector, concatBytes } from './collect-bytes';

it('gives back the bytes that it was given, however they were cut', () => {
  const cuts = fc.array(fc.uint8Array({ maxLength: 3 }), { maxLength: 800, size: 'max' });
  const property = fc.property(cuts, (chunks) => {
    const collector = new ByteCollector();
    for (const chunk of chunks) collector.add(chunk);
    expect(Buffer.from(collector.join()).equals(Buffer.concat(chunks))).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

it('does not hold on to each chunk of a body that comes byte by byte', () => {
  let held = 0;
  const collector = new ByteCollector(Infinity, (chunks, length) => {
    held = chunks.length;
    return concatBytes(chunks, length);
  });
  for (let sent = 0; sent < 100_000; sent++) collector.add(Uint8Array.of(sent));
  expect(collector.join()).toHaveLength(100_000);
  expect(held).toBeLessThan(1000);
});
