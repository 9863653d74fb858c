import { mergeReplyHeaders } from '@tenon/core';
import { expect, it } from 'vitest';

it('adds cookies and lists of names up, and lets the later of any other header win', () => {
  const exposed = 'access-control-expose-headers';
  expect(
    mergeReplyHeaders(
      { 'set-cookie': ['a=1'], vary: 'Origin', [exposed]: 'ETag,Link', etag: '"1"' },
      { 'set-cookie': ['b=2'], vary: 'Accept, Origin', [exposed]: 'Tenon-Stamp', etag: '"2"' },
    ),
  ).toEqual({
    'set-cookie': ['a=1', 'b=2'],
    vary: 'Origin, Accept',
    [exposed]: 'ETag, Link, Tenon-Stamp',
    etag: '"2"',
  });
});
