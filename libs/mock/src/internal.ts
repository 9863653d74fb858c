export { createMockApp, type MockApp } from './mock-app';
export { reloadOnChange } from './reload';
export { WatchedFiles } from './watched-files';
