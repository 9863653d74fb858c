export type * from './shape';
