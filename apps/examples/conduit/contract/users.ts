import { initContract } from 'tenon-rest';
import { z } from 'zod';
import {
  BLANK,
  blankOrInvalid,
  Email,
  Errors,
  NewPassword,
  Password,
  text,
  Username,
} from './fields';
import { signedIn } from './security';

export const User = z
  .object({
    email: z.string(),
    token: z.string(),
    username: z.string(),
    bio: z.string().nullable(),
    image: z.string().nullable(),
  })
  .meta({ id: 'User' });
export type User = z.infer<typeof User>;

const credentials = { email: 'me@example.com', password: 'a long password' };

export const NewUser = z
  .object({ username: Username, email: Email, password: NewPassword }, blankOrInvalid)
  .meta({ id: 'NewUser', examples: [{ username: 'me', ...credentials }] });
export type NewUser = z.infer<typeof NewUser>;

export const LoginUser = z
  .object({ email: Email, password: Password }, blankOrInvalid)
  .meta({ id: 'LoginUser', examples: [credentials] });
export type LoginUser = z.infer<typeof LoginUser>;

export const UpdateUser = NewUser.extend({
  bio: text(2000).nullable(),
  image: text(2000).nullable(),
})
  .partial()
  .refine((changes) => Object.keys(changes).length > 0, BLANK)
  .meta({
    id: 'UpdateUser',
    description: 'At least one field. `""` clears `bio` and `image`.',
    examples: [{ bio: 'I write about APIs.' }],
  });
export type UpdateUser = z.infer<typeof UpdateUser>;

const UserResponse = z.object({ user: User });

const c = initContract();

export const users = c.router(
  {
    register: {
      method: 'POST',
      path: '/users',
      operationId: 'CreateUser',
      summary: 'Register',
      body: z.object({ user: NewUser }, blankOrInvalid),
      responses: { 201: UserResponse, 409: Errors },
    },
    login: {
      method: 'POST',
      path: '/users/login',
      operationId: 'Login',
      summary: 'Sign in',
      description: 'Each account may be tried ten times a minute.',
      body: z.object({ user: LoginUser }, blankOrInvalid),
      responses: { 200: UserResponse, 429: Errors },
    },
    current: {
      method: 'GET',
      path: '/user',
      operationId: 'GetCurrentUser',
      summary: 'Get your account',
      security: signedIn,
      responses: { 200: UserResponse },
    },
    update: {
      method: 'PUT',
      path: '/user',
      operationId: 'UpdateCurrentUser',
      summary: 'Change your account',
      security: signedIn,
      body: z.object({ user: UpdateUser }, blankOrInvalid),
      responses: { 200: UserResponse, 409: Errors },
    },
  },
  { tags: ['Users'] },
);
