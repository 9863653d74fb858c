export { defineConfig, type TenonConfig } from './tools/config';
