export const exitCode = { success: 0, fault: 1, badInput: 2, notConverged: 3, interrupted: 130 } as const;

export type ExitCode = (typeof exitCode)[keyof typeof exitCode];
