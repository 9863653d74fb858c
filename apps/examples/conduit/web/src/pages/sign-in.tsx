import { useState, type ReactNode } from 'react';
import type { User } from '../../../contract';
import { signIn } from '../api/session';
import { tsr } from '../api/tsr';
import { Form, type FieldOptions } from '../components/form';
import { Link, useTitle } from '../navigation';

const email: FieldOptions = { label: 'Email', type: 'email', autoComplete: 'email' };
const password: FieldOptions = { label: 'Password', type: 'password' };

const onSuccess = ({ body }: { body: { user: User } }): void => signIn(body.user.token);

export function SignInPage(): ReactNode {
  useTitle('Sign in');
  const [user, setUser] = useState({ email: '', password: '' });
  const login = tsr.users.login.useMutation({ onSuccess });
  return (
    <div className="card sign-in">
      <h1>Welcome back</h1>
      <p className="hint">
        New here? <Link href="/register">Create an account</Link>
      </p>
      <Form
        fields={{ email, password: { ...password, autoComplete: 'current-password' } }}
        values={user}
        onChange={(changes) => setUser({ ...user, ...changes })}
        action="Sign in"
        mutation={login}
        onSubmit={() => login.mutate({ body: { user } })}
      />
    </div>
  );
}

export function RegisterPage(): ReactNode {
  useTitle('Register');
  const [user, setUser] = useState({ username: '', email: '', password: '' });
  const register = tsr.users.register.useMutation({ onSuccess });
  return (
    <div className="card sign-in">
      <h1>Join Conduit</h1>
      <p className="hint">
        Been here before? <Link href="/login">Use your account</Link>
      </p>
      <Form
        fields={{
          username: { label: 'Username', autoComplete: 'nickname' },
          email,
          password: { ...password, autoComplete: 'new-password', hint: 'At least 8 characters.' },
        }}
        values={user}
        onChange={(changes) => setUser({ ...user, ...changes })}
        action="Register"
        mutation={register}
        onSubmit={() => register.mutate({ body: { user } })}
      />
    </div>
  );
}
