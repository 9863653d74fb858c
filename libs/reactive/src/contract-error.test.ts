import { ContractError } from 'tenon-rest/reactive';
import { expect, it } from 'vitest';

const issues = [{ path: ['userId'], message: 'Expected a string' }];

it.each([
  [{ message: 'No such user' }, 'No such user'],
  ['Bad Request', 'Bad Request'],
  [null, 'The request failed with status 400'],
  [{ issues }, 'The request failed with status 400 (userId: Expected a string)'],
  [
    { message: 'Invalid', headerErrors: null, queryParameterErrors: { issues } },
    'Invalid (userId: Expected a string)',
  ],
  [{ detail: 'Invalid', errors: issues }, 'Invalid (userId: Expected a string)'],
  [{ detail: 'Malformed', errors: [{ path: [], message: 'Malformed' }] }, 'Malformed'],
])('words its message from the body %j', (body, message) => {
  expect(new ContractError(400, body).message).toBe(message);
});
