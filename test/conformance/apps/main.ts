// Served with the default options.
import {
  headersContract,
  headersRouter,
  methodsContract,
  methodsRouter,
  pathsContract,
  pathsRouter,
  queriesContract,
  queriesRouter,
} from './addressing';
import { bodiesContract, bodiesRouter, limitsContract, limitsRouter } from './bodies';
import { errorsContract, errorsRouter } from './errors';
import { generatedContract, generatedRouter } from './generated';
import { middlewareContract, middlewareRouter } from './middleware';
import { observeContract, observeRouter } from './observe';
import { repliesContract, repliesRouter } from './replies';

export const mainContract = {
  observe: observeContract,
  paths: pathsContract,
  methods: methodsContract,
  queries: queriesContract,
  headers: headersContract,
  bodies: bodiesContract,
  limits: limitsContract,
  replies: repliesContract,
  middleware: middlewareContract,
  errors: errorsContract,
  generated: generatedContract,
};

export const mainRouter = {
  observe: observeRouter,
  paths: pathsRouter,
  methods: methodsRouter,
  queries: queriesRouter,
  headers: headersRouter,
  bodies: bodiesRouter,
  limits: limitsRouter,
  replies: repliesRouter,
  middleware: middlewareRouter,
  errors: errorsRouter,
  generated: generatedRouter,
};
