// What the `tenon` command shares with the config and the Vite plugin. Types only, so no Node imports.
export type { TenonConfig } from './config';
export type { CompileReport, FileResult, Problem } from './report';
