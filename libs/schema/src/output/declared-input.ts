import { andThen, type MaybePromise } from '../maybe-promise';
import type { RuntimeSchema, Validator } from '../validation';
import { findUnstripped, narrowSelection } from './narrow-selection';
import { isSameOutput } from './same-output';
import { selectDeclared } from './select-declared';

/** An input of a schema, less the fields that the schema does not declare. */
export interface DeclaredInput {
  /** A copy, made at once. It may still hold fields that only some options of a union declare. */
  draft: unknown;
  /**
   * Takes the schema's output for the input, and gives what may be sent: `draft` itself, or less.
   * Gives `undefined` if the schema's result depends on fields that it does not declare.
   */
  settle(output: unknown): MaybePromise<{ value: unknown } | undefined>;
}

/**
 * Plans to keep only the declared fields of a schema's input, for a receiver that runs the schema
 * itself. The schema runs again only where its structure leaves doubt about what it needs.
 * `onUnstripped` hears when neither the structure nor the output says which fields are declared.
 */
export function planDeclaredInput(
  schema: RuntimeSchema,
  validate: Validator,
  onUnstripped: (reason: string) => void,
): (input: unknown) => DeclaredInput {
  return (input) => {
    const selection = selectDeclared(schema, 'input', input);
    const { value: draft, isUndecided, mayFailChecks, mayChangeOutput } = selection;

    function standsForInput(value: unknown, output: unknown): MaybePromise<boolean> {
      const mustCompare = value !== draft || mayChangeOutput;
      if (!mustCompare && !mayFailChecks) return true;
      return andThen(validate(value), (result) => {
        if (result.error) return false;
        if (!mustCompare || isSameOutput(output, result.value, output)) return true;
        return andThen(
          validate(input),
          (again) => !again.error && isSameOutput(output, result.value, again.value),
        );
      });
    }

    function settle(output: unknown): MaybePromise<{ value: unknown } | undefined> {
      const reason = findUnstripped(selection, output);
      if (reason) onUnstripped(reason);
      const narrowed = (isStrict: boolean): unknown =>
        isUndecided ? narrowSelection(selection, output, isStrict) : draft;
      const least = narrowed(true);
      return andThen(standsForInput(least, output), (isEnough) => {
        if (isEnough) return { value: least };
        if (least === draft) return undefined;
        const value = narrowed(false);
        return andThen(standsForInput(value, output), (stands) => (stands ? { value } : undefined));
      });
    }

    return { draft, settle };
  };
}
