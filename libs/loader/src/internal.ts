export {
  ApiDocument,
  entriesOf,
  isNode,
  isOn,
  listOf,
  nodeOf,
  numberIn,
  type Node,
} from './documents/api-document';
export {
  addressOf,
  impliedSchema,
  isNullOption,
  METHODS,
  PLACEHOLDER,
  rangeOfFormat,
  typeOf,
  type JsonType,
} from './documents/keywords';
export { writeYaml } from './documents/parse-yaml';
export {
  openApiVersion,
  parseDocument,
  readDocument,
  readOpenApi,
} from './documents/read-document';
export { describeContract, type BaseDocument } from './modules/describe-contract';
export { findSource, isCodeFile } from './modules/find-source';
export { loadContract, splitReference } from './modules/load-contract';
export {
  defaultExportOf,
  loadModule,
  loadModules,
  type LoadOptions,
  type ModuleExports,
} from './modules/load-module';
export { withoutShadowedRoutes } from './modules/without-shadowed-routes';
