import { expect, it } from 'vitest';
import { RouteSource } from './route-source';

it('points a key in place of the options to the positional hooks', () => {
  const source = new RouteSource({ method: 'GET', path: '/a', responses: {} }, { baseUrl: '' }, []);
  expect(() => source.queryOptions('query', ['a'])).toThrow(
    /GET \/a takes one object.*"tenon-rest\/react-query"/,
  );
});
