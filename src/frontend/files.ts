/** The file system, which the frontend reads only through this. Paths have forward slashes. */
export interface Files {
  readFile(path: string): string | undefined;
  fileExists(path: string): boolean;
  directoryExists(path: string): boolean;
  realpath(path: string): string;
}
