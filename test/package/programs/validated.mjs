import * as core from 'tenon-rest';
import * as pipeline from 'tenon-rest/server';
import { z } from 'zod';
import greeting from './greeting.cjs';

export const { contract, router, request, call, callServer } = greeting(core, pipeline, z);
