import type { RequestHeaders } from '@tenon/core';
import { hashParts, sharingKeyOf, type Scope } from '@tenon/policies';
import type { ValueKey } from '../cache/slot';
import type { ContractModel } from '../model/model';
import { FIELDS_PARAM } from '../wire/names';
import { canonical, sentParams, without, type Call } from './call';
import { HANDOVER_HEADER } from './handover';
import type { LooseContext } from './options';

/** Makes the keys under which one contract's values are stored and shared. */
export class ValueKeys {
  #hasWarned = false;

  constructor(
    private readonly model: ContractModel,
    private readonly scope: Scope<LooseContext> | undefined,
  ) {}

  /**
   * The key of one caller's value, or `undefined` if the caller cannot be told from others. Stored
   * values are found by it, so its form must not change.
   */
  async keyOf(layer: string, call: Call): Promise<ValueKey | undefined> {
    const { model } = this;
    const { request } = call.context;
    const params = sentParams(model, call);
    const caller = await sharingKeyOf(request, this.scope, {
      headers: without(request.headers, (name) => name === HANDOVER_HEADER) as RequestHeaders,
      query: without(request.query, (name) => name === FIELDS_PARAM || Object.hasOwn(params, name)),
    });
    if (caller === undefined) return void this.#warn();
    const parts = [caller, request.params, canonical(params)];
    let hash: Promise<string> | undefined;
    return {
      local: JSON.stringify([layer, parts]),
      inStore: async () =>
        `contract:${layer}:${model.name}:${await (hash ??= hashParts(...parts))}`,
    };
  }

  #warn(): void {
    if (this.#hasWarned) return;
    this.#hasWarned = true;
    console.warn(
      `Contract ${this.model.name}: the context does not show who the caller is, so no value is cached or shared. Give a scope, such as scope: ({ context }) => context.viewer.id.`,
    );
  }
}
