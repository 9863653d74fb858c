export { defineConfig, type TenonConfig } from './workspace/define-config';
