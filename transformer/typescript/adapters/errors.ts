/** "No inputs were found" and an empty `files` array. The file being compiled is always added to the program. */
export const IGNORED_CONFIG_ERRORS = [18002, 18003];

export function createConfigError(path: string, problem: string): Error {
  return new Error(`guardsmith: cannot read types, because of an error in ${path}: ${problem} Correct that file.`);
}

/** Creates an error without stack frames, for a problem in the user's files. */
export function createUserError(text: string): Error {
  const error = new Error(text.trimEnd());
  error.stack = `Error: ${error.message}`;
  return error;
}
