import { tsRestFetchApi, type ApiFetcher } from 'tenon-rest';
import { initTsrReactQuery } from 'tenon-rest/react-query/v5';
import { contract } from '../../../contract';
import { currentToken, expire } from './session';

/** Sends the token to the routes that the contract says take one, and notices when it is stale. */
const signedInApi: ApiFetcher = async (request) => {
  const token = request.route.security?.length ? currentToken() : undefined;
  if (!token) return tsRestFetchApi(request);
  const headers = { ...request.headers, authorization: `Token ${token}` };
  const response = await tsRestFetchApi({ ...request, headers });
  if (response.status === 401) expire(token);
  return response;
};

/** The hooks for every route of the contract. */
export const tsr = initTsrReactQuery(contract, { baseUrl: '', api: signedInApi });
