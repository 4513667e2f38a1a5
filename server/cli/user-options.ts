import { Option, type Command } from 'commander';
import { ROLES, STUDY_ROLES, type Role, type StudyRole } from '../accounts/roles.ts';

export interface UserOptions {
  data: string;
}
export interface AddOptions extends UserOptions {
  role?: Role;
}
export interface ChangeOptions extends AddOptions {
  password?: boolean;
  disable?: boolean;
  enable?: boolean;
}
export interface JoinOptions extends UserOptions {
  role?: StudyRole;
}
export interface TokenOptions extends UserOptions {
  write?: boolean;
  days: string;
}

const load = (): Promise<typeof import('./user.ts')> => import('./user.ts');

export function addUserCommand(wayside: Command, dataOption: () => Option): void {
  const user = wayside.command('user').description('add and change the accounts of "serve --auth"');
  const command = (usage: string, description: string): Command =>
    user.command(usage).description(description).addOption(dataOption());

  command('add <name>', 'add an account; the password is asked for, or read from standard input')
    .addOption(new Option('--role <role>', 'needed for all but the first account, which is an admin').choices(ROLES))
    .action(async (name: string, options: AddOptions) => (await load()).addCommand(name, options));

  command('list', 'list the accounts and their studies').action(async (options: UserOptions) =>
    (await load()).listCommand(options),
  );

  command('change <name>', "change an account's role or password, or disable it")
    .addOption(new Option('--role <role>').choices(ROLES))
    .option('--password', 'set a new one, which is asked for or read from standard input')
    .addOption(new Option('--disable', 'refuse its sign-in, and revoke its tokens').conflicts('enable'))
    .option('--enable', 'let it sign in again')
    .action(async (name: string, options: ChangeOptions) => (await load()).changeCommand(name, options));

  command('join <name> <study>', 'make an account a member of a study, given by its id or name')
    .addOption(new Option('--role <role>', "in this study; by default the account's").choices(STUDY_ROLES))
    .action(async (name: string, study: string, options: JoinOptions) =>
      (await load()).joinCommand(name, study, options),
    );

  command('leave <name> <study>', 'take an account out of a study').action(
    async (name: string, study: string, options: UserOptions) => (await load()).leaveCommand(name, study, options),
  );

  command('token <name> <label>', 'print a new token for a script or a GIS')
    .option('--write', 'let it change things too')
    .option('--days <n>', 'until it expires, or "never"', '90')
    .action(async (name: string, label: string, options: TokenOptions) =>
      (await load()).tokenCommand(name, label, options),
    );

  command('revoke <name> <label>', "revoke an account's tokens of that label").action(
    async (name: string, label: string, options: UserOptions) => (await load()).revokeCommand(name, label, options),
  );
}
