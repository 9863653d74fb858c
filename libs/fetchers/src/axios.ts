export { axiosApi, type AxiosCallOptions } from './axios/axios-api';
