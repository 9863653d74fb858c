// Served with the default options.
import { policiesContract, policiesRouter } from '../../policies/app';
import {
  headersContract,
  headersRouter,
  loginRouter,
  methodsContract,
  methodsRouter,
  pathsContract,
  pathsRouter,
  prefixedContract,
  queriesContract,
  queriesRouter,
} from './addressing';
import { bodiesContract, bodiesRouter, limitsContract, limitsRouter } from './bodies';
import { errorsContract, errorsRouter } from './errors';
import { generatedContract, generatedRouter } from './generated';
import { middlewareContract, middlewareRouter } from './middleware';
import { observeContract, observeRouter } from './observe';
import { repliesContract, repliesRouter } from './replies';
import { strayContract, strayRouter } from './stray-bodies';

export const mainContract = {
  observe: observeContract,
  paths: pathsContract,
  prefixed: prefixedContract,
  methods: methodsContract,
  queries: queriesContract,
  headers: headersContract,
  bodies: bodiesContract,
  stray: strayContract,
  limits: limitsContract,
  replies: repliesContract,
  middleware: middlewareContract,
  errors: errorsContract,
  generated: generatedContract,
  policies: policiesContract,
};

export const mainRouter = {
  observe: observeRouter,
  paths: pathsRouter,
  prefixed: { auth: loginRouter },
  methods: methodsRouter,
  queries: queriesRouter,
  headers: headersRouter,
  bodies: bodiesRouter,
  stray: strayRouter,
  limits: limitsRouter,
  replies: repliesRouter,
  middleware: middlewareRouter,
  errors: errorsRouter,
  generated: generatedRouter,
  policies: policiesRouter,
};
