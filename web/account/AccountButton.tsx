import { useMutation } from '@tanstack/react-query';
import { CircleUser, LogOut } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { send } from '../api/client.ts';
import { useUser } from '../api/session.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { Failure } from '../ui/Notice.tsx';
import { AuditLog } from './AuditLog.tsx';
import { PasswordForm } from './PasswordForm.tsx';
import { Tokens } from './Tokens.tsx';
import { Users } from './Users.tsx';

const PAGES = [
  { title: 'Tokens', Page: Tokens },
  { title: 'Password', Page: PasswordForm },
  { title: 'Users', Page: Users, isForAdmins: true },
  { title: 'Audit log', Page: () => <AuditLog path="/audit" />, isForAdmins: true },
];

export function AccountButton(): ReactNode {
  const user = useUser();
  const [open, setOpen] = useState<(typeof PAGES)[number]>();
  const leaving = useMutation({ mutationFn: () => send('POST', '/sign-out'), onSuccess: () => location.assign('/') });
  if (!user) return null;
  const signOut = (
    <Button icon={LogOut} onClick={() => leaving.mutate()}>
      Sign out
    </Button>
  );
  return (
    <>
      <IconButton icon={CircleUser} label={`Account of ${user.name}`} onClick={() => setOpen(PAGES[0])} />
      {open && (
        <Dialog title={`${user.name}, ${user.role}`} isWide actions={signOut} onClose={() => setOpen(undefined)}>
          <div className="page-tabs">
            {PAGES.filter(({ isForAdmins }) => !isForAdmins || user.role === 'admin').map((page) => (
              <button
                key={page.title}
                type="button"
                className="tab"
                aria-pressed={page === open}
                onClick={() => setOpen(page)}
              >
                {page.title}
              </button>
            ))}
          </div>
          <open.Page />
          <Failure error={leaving.error} />
        </Dialog>
      )}
    </>
  );
}
