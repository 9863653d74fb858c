export { writeStarter } from './write-starter';
