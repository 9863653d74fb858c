export { didYouMean } from './did-you-mean';
export { checksumLine, withLineFeeds } from './files/checksum-line';
export { decodeText, encodingOf } from './files/decode-text';
export { disk, findUp, type FileSource, type ReadOptions } from './files/file-source';
export { parseJson } from './files/parse-json';
export { planWrite, replaceFile, writeOutput } from './files/write-file';
export { causeOf, reasonOf } from './remote/fetch-failure';
export {
  HEADER_OPTION,
  PARAM_OPTION,
  readBaseUrl,
  readHeaders,
  readParam,
  TIMEOUT_OPTION,
  URL_OPTION,
} from './remote/options';
export { redactor } from './remote/redact';
export { fileError, messageOf, naming, ToolError } from './tool-error';
export { listed, plural } from './wording';
