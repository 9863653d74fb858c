import { useEffect, useId, useRef, type ReactNode } from 'react';
import { explain, faultsIn, sentence } from '../api/errors';
import { Button } from './button';

export interface FieldOptions {
  label: string;
  hint?: string;
  type?: 'email' | 'password';
  autoComplete?: string;
  /** Makes it a text area of this height. */
  rows?: number;
}

interface FieldProps extends FieldOptions {
  name: string;
  value: string;
  faults?: string[];
  readOnly: boolean;
  onChange(value: string): void;
}

interface FormProps<TName extends string> {
  /** By the names that the server uses in its errors. */
  fields: Record<TName, FieldOptions>;
  values: Record<TName, string>;
  action: string;
  mutation: { error: unknown; isPending: boolean };
  onChange(changes: Partial<Record<TName, string>>): void;
  onSubmit(): void;
}

function Field({ label, hint, faults, onChange, ...props }: FieldProps): ReactNode {
  const id = useId();
  const Control = props.rows ? 'textarea' : 'input';
  const note = faults ? sentence(label, faults) : hint;
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <Control
        id={id}
        aria-invalid={Boolean(faults)}
        aria-describedby={note && `${id}-note`}
        onChange={({ target }) => onChange(target.value)}
        {...props}
      />
      {note && (
        <p id={`${id}-note`} className={faults ? 'fault' : 'hint'}>
          {note}
        </p>
      )}
    </div>
  );
}

/** Leaves validation to the server, and shows each of its errors beside the field that it names. */
export function Form<TName extends string>({
  fields,
  values,
  action,
  mutation: { error, isPending },
  onChange,
  onSubmit,
}: FormProps<TName>): ReactNode {
  const form = useRef<HTMLFormElement>(null);
  const names = Object.keys(fields) as TName[];
  const otherFaults = explain(error, names);

  useEffect(
    () => form.current?.querySelector<HTMLElement>('[aria-invalid=true]')?.focus(),
    [error],
  );

  return (
    <form
      ref={form}
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit();
      }}
    >
      {names.map((name) => (
        <Field
          key={name}
          name={name}
          value={values[name]}
          readOnly={isPending}
          faults={faultsIn(error)[name]}
          onChange={(value) => onChange({ [name]: value } as Record<TName, string>)}
          {...fields[name]}
        />
      ))}
      {otherFaults && (
        <p className="failure" role="alert">
          {otherFaults}
        </p>
      )}
      <Button className="primary" busy={isPending}>
        {action}
      </Button>
    </form>
  );
}
