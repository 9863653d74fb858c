import { type ContractRouter } from '@tenon/core';
import {
  createDispatcher,
  type Dispatcher,
  type DispatcherOptions,
  type Host,
  type HostRequest,
} from 'tenon-rest/adapter';
import { mapEntries, watchRouter } from './router-tree';

/** Bounds the memory of a caller whose `basePath` differs with each request. */
const MOST_COMPILED = 32;

const noHandler = (): void => {};

/**
 * One contract's dispatchers, for a caller that brings its router with each request, often as a new
 * literal whose handlers close over that request. No handler outlives the router that it came in.
 */
export class DispatcherCache<TRequest extends HostRequest> {
  /** By their options and by which routes they serve. They hold no handlers. */
  readonly #compiled = new Map<string, Dispatcher<TRequest>>();
  readonly #bound = new WeakMap<
    object,
    { settings: string; isUnchanged(): boolean; dispatcher: Dispatcher<TRequest> }
  >();

  constructor(
    private readonly contract: ContractRouter,
    private readonly host: Host<TRequest>,
  ) {}

  get(router: object, given: DispatcherOptions): Dispatcher<TRequest> {
    const { basePath, jsonQuery, jsonForm, responseValidation, limits } = given;
    // As text, since JSON has no `Infinity`.
    const limitsText = limits && Object.entries(limits).join();
    const settings = JSON.stringify([
      basePath,
      jsonQuery,
      jsonForm,
      responseValidation,
      limitsText,
    ]);
    const known = this.#bound.get(router);
    if (known?.settings === settings && known.isUnchanged()) return known.dispatcher;

    const { contract, host } = this;
    const key = settings + JSON.stringify(mapEntries(contract, router, () => true));
    let compiled = this.#compiled.get(key);
    if (!compiled) {
      const options = { basePath, jsonQuery, jsonForm, responseValidation, limits };
      const blank = mapEntries(contract, router, () => noHandler);
      compiled = createDispatcher(contract, router, host, options).withRouter(blank);
      this.#compiled.set(key, compiled);
      if (this.#compiled.size > MOST_COMPILED)
        this.#compiled.delete(this.#compiled.keys().next().value!);
    }
    const dispatcher = compiled.withRouter(router);
    this.#bound.set(router, { settings, isUnchanged: watchRouter(contract, router), dispatcher });
    return dispatcher;
  }
}
