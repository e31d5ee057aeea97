import { text } from 'node:stream/consumers';
import { Command } from 'commander';
import { StartupError } from 'countersign/platform/internal';
import { hashPassword } from 'countersign/security/internal';

const ONE_PASSWORD = /^([^\r\n]{1,1024})\r?\n?$/;

/** It takes no argument and no typing, which would leave the password in the shell's history or on the screen. */
export function hashPasswordCommand(): Command {
  return new Command('hash-password')
    .description("read a password from a pipe, and print the hash for a user's password-hash")
    .action(async () => {
      const password = process.stdin.isTTY ? undefined : ONE_PASSWORD.exec(await text(process.stdin))?.[1];
      if (password === undefined) {
        throw new StartupError(
          'Pipe in one line of 1 to 1024 characters: read -rs P && echo "$P" | countersign hash-password',
        );
      }
      console.log(await hashPassword(password));
    });
}
