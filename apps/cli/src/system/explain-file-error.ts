const reasons: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder. Check the path',
  ENOTDIR: 'a part of the path is not a folder. Check the path',
  EISDIR: 'it is a folder. Name a file',
  EACCES: 'permission is denied. Change the permissions, or name another file',
  EPERM: 'permission is denied. Change the permissions, or name another file',
  EROFS: 'the disk is read-only. Name a file elsewhere',
  ENOSPC: 'the disk is full. Free some space, or name a file elsewhere',
  ELOOP: 'its links go round in a circle. Check the path',
  ENAMETOOLONG: 'the name is too long. Check the path',
};

/** The cause and the mend of a failed file operation. Any other error is thrown on. */
export function explainFileError(error: unknown): string {
  if (!(error instanceof Error && 'syscall' in error && 'code' in error)) throw error;
  return reasons[String(error.code)] ?? `the system answered ${String(error.code)}. Check the path`;
}
