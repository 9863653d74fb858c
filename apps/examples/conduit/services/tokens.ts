import { errors, jwtVerify, SignJWT } from 'jose';

const ALGORITHM = 'HS256';

/** Issues and checks JWTs. One names a user's id, so it outlives a change of name or email. */
export class Tokens {
  constructor(private readonly key: Uint8Array) {}

  issue(userId: string): Promise<string> {
    return new SignJWT()
      .setProtectedHeader({ alg: ALGORITHM })
      .setSubject(userId)
      .setIssuedAt()
      .setExpirationTime('7d')
      .sign(this.key);
  }

  /** The id that a token names, unless it is malformed, forged or expired. */
  async verify(token: string): Promise<string | undefined> {
    try {
      return (await jwtVerify(token, this.key, { algorithms: [ALGORITHM] })).payload.sub;
    } catch (error) {
      if (error instanceof errors.JOSEError) return undefined;
      throw error;
    }
  }
}
