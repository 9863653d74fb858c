import { eventStream, initContract } from 'tenon-rest';
import { z } from 'zod';

const c = initContract();
const responses = { 200: c.type<any>() };
const body = c.type<any>();

export const contract = c.router({
  get: { method: 'GET', path: '/things/:id?', responses },
  head: { method: 'HEAD', path: '/things', responses },
  quiet: { method: 'GET', path: '/quiet', responses: { 200: c.noBody() } },
  post: { method: 'POST', path: '/things', body, responses },
  patch: { method: 'PATCH', path: '/things', body, responses },
  pay: { method: 'POST', path: '/pay', idempotencyKey: true, body, responses },
  bytes: { method: 'PUT', path: '/bytes', contentType: 'image/png', body, responses },
  text: { method: 'PUT', path: '/text', contentType: 'text/plain', body, responses },
  upload: { method: 'POST', path: '/upload', contentType: 'multipart/form-data', body, responses },
  form: {
    method: 'POST',
    path: '/form',
    contentType: 'application/x-www-form-urlencoded',
    body,
    responses,
  },
  watch: {
    method: 'GET',
    path: '/watch',
    responses: { 200: eventStream(z.number()), 503: eventStream(z.number()) },
  },
});

export const iterate = (result: { body: unknown }) =>
  (result.body as AsyncIterable<unknown>)[Symbol.asyncIterator]();
