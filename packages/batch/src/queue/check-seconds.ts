import { LogvolError } from '@logvol/core';

export function checkSeconds(option: string, seconds: number): void {
  if (seconds >= 1 && seconds <= 86_400) return;
  const message = `The option ${option} is ${seconds}. Give it from 1 to 86400 seconds.`;
  throw new LogvolError('invalid-option', message, { option });
}
